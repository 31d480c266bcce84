import { describe, expect, it } from 'vitest';
import { flattenContour, pointAt } from '../../../src/geometry/curves.ts';
import { scaling } from '../../../src/geometry/matrix.ts';
import { parsePath } from '../../../src/geometry/path.ts';
import { ringsArea, windingNumber } from '../../../src/geometry/rings.ts';
import { randomBetween, randomChoice, randomIndex, seededRandom } from '../../../src/optimize/random.ts';
import { combinePieces, fillPieces, shareOn } from '../../../src/studio/shapes/model/combine.ts';
import { pieceAround } from '../../../src/studio/shapes/model/hits.ts';
import { penContour } from '../../../src/studio/shapes/model/nodes.ts';
import { figurePiece, transformPiece } from '../../../src/studio/shapes/model/pieces.ts';
import { splitIntoPieces } from '../../../src/studio/shapes/model/split.ts';
import { writePath } from '../../../src/studio/shapes/model/storedShape.ts';
import { areaOf, disc, kindsOf, rectangle } from './support.ts';

const drawn = (path, operation = 'union') => ({ contour: parsePath(path)[0], operation });

describe('figures', () => {
  it('have the areas of their formulas', () => {
    const area = (figure, frame) => areaOf([figurePiece(figure, frame, 'union').contour]);
    expect(area({ kind: 'ellipse' }, [3, 0, 0, 2, 7, 7])).toBeCloseTo(6 * Math.PI, 12);
    expect(area({ kind: 'rectangle', radius: 1 }, [3, 0, 0, 2, 7, 7])).toBeCloseTo(24 - 4 + Math.PI, 12);
    expect(area({ kind: 'polygon', corners: 6 }, [0, 2, -2, 0, 0, 0])).toBeCloseTo(6 * Math.sqrt(3), 12);
    expect(area({ kind: 'star', corners: 5, waist: 0.4 }, scaling(1))).toBeCloseTo(2 * Math.sin(Math.PI / 5), 12);
  });

  it('make a slot of a rectangle whose corner radius is too large', () => {
    const { contour } = rectangle(0, 0, 10, 2, 'union', 5);
    expect(kindsOf(contour).filter((kind) => kind === 'line')).toHaveLength(2);
    expect(areaOf([contour])).toBeCloseTo(16 + Math.PI, 12);
  });

  it('keep their corner radius when they are stretched', () => {
    const { contour } = transformPiece(rectangle(0, 0, 10, 10, 'union', 1), scaling(3, 1));
    expect(areaOf([contour])).toBeCloseTo(300 - 4 + Math.PI, 10);
  });
});

describe('combining', () => {
  const lens = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;

  it.each([
    ['union', 2 * Math.PI - lens],
    ['intersect', lens],
    ['subtract', Math.PI - lens],
  ])('gives the exact %s of two discs, in arcs', (operation, area) => {
    const contours = combinePieces([disc(0, 0, 1), disc(1, 0, 1, operation)]);
    expect(areaOf(contours)).toBeCloseTo(area, 10);
    expect(new Set(contours.flatMap(kindsOf))).toEqual(new Set(['arc']));
  });

  it('cuts a hole and leaves the outline as it was', () => {
    const leaf = drawn('M0 0C20 -20 45 -8 70 0C45 22 15 25 0 0Z');
    const [outline, hole] = combinePieces([leaf, disc(30, 2, 4, 'subtract')]);
    expect(outline.curves).toHaveLength(2);
    expect(outline.curves).toEqual(expect.arrayContaining(leaf.contour.curves));
    expect(areaOf([hole])).toBeCloseTo(-16 * Math.PI, 10);
  });

  it('joins rectangles that share a side into one with four corners', () => {
    const contours = combinePieces([rectangle(0, 0, 0.3, 0.1), rectangle(0.3, 0, 0.2, 0.1)]);
    expect(contours.map(kindsOf)).toEqual([['line', 'line', 'line', 'line']]);
    expect(areaOf(contours)).toBeCloseTo(0.05, 14);
  });

  it('leaves no sliver where a notch is filled with the disc that cut it', () => {
    const notched = splitIntoPieces(combinePieces([rectangle(0, 0, 10, 10), disc(10.3, 5, 2, 'subtract')]));
    const contours = combinePieces([...notched, disc(10.3, 5, 2)]);
    expect(contours).toHaveLength(1);
    expect(areaOf(contours)).toBeCloseTo(areaOf(combinePieces([rectangle(0, 0, 10, 10), disc(10.3, 5, 2)])), 4);
  });

  it('handles a disc that touches all four sides', () => {
    const contours = combinePieces([rectangle(-1, -1, 2, 2), disc(0, 0, 1, 'subtract')]);
    expect(areaOf(contours)).toBeCloseTo(4 - Math.PI, 8);
  });

  it('leaves nothing of a shape less itself', () => {
    expect(combinePieces([disc(0, 0, 1), disc(0, 0, 1, 'subtract')])).toEqual([]);
  });

  it('fills both lobes of a bow tie, and the middle of a pentagram', () => {
    expect(areaOf(combinePieces([drawn('M0 0L2 2V0L0 2Z')]))).toBeCloseTo(2, 10);
    const tips = [0, 2, 4, 1, 3].map((k) => [Math.cos(0.4 * Math.PI * k), Math.sin(0.4 * Math.PI * k)]);
    const star = combinePieces([drawn(`M${tips.join('L')}Z`)]);
    expect(star.map(({ curves }) => curves.length)).toEqual([10]);
    expect(areaOf(star)).toBeCloseTo((5 * Math.sin(Math.PI / 5) * (3 - Math.sqrt(5))) / 2, 8);
  });

  it('drops the inner loop of a single curve that crosses itself', () => {
    const [outline, ...rest] = combinePieces([drawn('M0 0C30 -10 -20 -10 10 0V-20H0Z')]);
    expect(rest).toEqual([]);
    for (const curve of outline.curves) expect(pointAt(curve, 0.5)[1]).not.toBeCloseTo(-7.5, 1);
  });

  it('agrees point by point with the pieces it was given, after storing', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom(seed);
      const whole = (most) => 1 + randomIndex(random, most);
      const spread = (reach) => [randomBetween(random, -reach, reach), randomBetween(random, -reach, reach)];
      const blob = () =>
        [0, 1, 2].map((k) => ({ at: [4 + 3 * Math.cos(2 * k), 4 + 3 * Math.sin(2 * k)], pull: spread(0.6) }));
      // Whole numbers make shared sides, tangents and shared nodes common.
      const makers = [
        (operation) => disc(whole(6), whole(6), whole(3), operation),
        (operation) => rectangle(whole(4), whole(4), whole(5), whole(5), operation, whole(3) - 1),
        (operation) => ({ contour: penContour(blob(), true), operation }),
      ];
      const operations = ['union', 'union', 'subtract', randomChoice(random, ['union', 'subtract', 'intersect'])];
      const pieces = operations.map((operation) => randomChoice(random, makers)(operation));
      const outlines = pieces.map(({ contour }) => flattenContour(contour, 1e-5));
      const stored = parsePath(writePath(combinePieces(pieces))).map((contour) => flattenContour(contour, 1e-5));
      for (let sample = 0; sample < 150; sample++) {
        const [x, y] = spread(5).map((offset) => 4 + offset);
        const expected = outlines.reduce((inside, ring, i) => {
          const around = windingNumber(ring, x, y) !== 0;
          return { union: inside || around, subtract: inside && !around, intersect: inside && around }[operations[i]];
        }, false);
        const winding = stored.reduce((sum, ring) => sum + windingNumber(ring, x, y), 0);
        expect(winding, `seed ${seed} at ${x}, ${y}`).toBe(Number(expected));
      }
    }
  });
});

describe('a drawing of many pieces', () => {
  it('keeps the very outlines of holes and islands that meet nothing', () => {
    const holes = Array.from({ length: 20 }, (_, i) => disc(5 + 10 * i, 5, 3, 'subtract'));
    const [island, idleHole, idleIsland] = [disc(50, 30, 2), disc(70, 30, 2, 'subtract'), disc(10, 5, 1)];
    const contours = combinePieces([rectangle(0, 0, 200, 10), ...holes, island, idleHole, idleIsland]);
    expect(contours).toHaveLength(22);
    expect(contours).toContain(island.contour);
    expect(areaOf(contours)).toBeCloseTo(2000 - 20 * 9 * Math.PI + 4 * Math.PI, 9);
  });

  it('leaves the same area as clipping them all does', () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = seededRandom(seed);
      const at = () => randomBetween(random, 0, 100);
      const pieces = Array.from({ length: 30 }, (_, i) => {
        const operation = randomChoice(random, ['union', 'subtract']);
        if (i === 20 && seed % 2) return rectangle(10, 10, 70, 70, 'intersect');
        if (i === 26) return drawn(`M${at()} ${at()}l6 0l-5 -4l2 6l2 -6Z`, operation);
        if (i === 25) return drawn(`M${at()} ${at()}l4 4v-4l-4 4Z`, operation);
        return i % 7 ? rectangle(at(), at(), 3, 2, operation) : rectangle(at() - 30, at() - 30, 60, 50, operation);
      });
      expect(areaOf(combinePieces(pieces)), `seed ${seed}`).toBeCloseTo(ringsArea(fillPieces(pieces, 1e-4)), 4);
    }
  });
});

describe('taking a shape apart', () => {
  const nested = parsePath('M4 4H6V6H4ZM0 0H10V10H0ZM2 2H8V8H2Z');

  it('gives an outline, its hole and the island in it', () => {
    const pieces = splitIntoPieces(nested);
    expect(pieces.map(({ operation }) => operation)).toEqual(['union', 'subtract', 'union']);
    expect(areaOf(combinePieces(pieces))).toBeCloseTo(68, 10);
  });

  it('heeds the fill rule', () => {
    expect(splitIntoPieces(nested, 'nonzero', 100)).toHaveLength(1);
  });

  it('gives the same pieces by nesting alone as by clipping', () => {
    const summary = (pieces) => pieces.map(({ operation, contour }) => [operation, areaOf([contour])]);
    expect(summary(splitIntoPieces(nested, 'evenodd', 68))).toEqual(summary(splitIntoPieces(nested)));
  });

  it('untangles subpaths that cross', () => {
    const pieces = splitIntoPieces(parsePath('M0 0H2V2H0ZM1 1H3V3H1Z'), 'evenodd', 6);
    expect(areaOf(combinePieces(pieces))).toBeCloseTo(6, 10);
  });

  it('knows how much of a piece lies on the material', () => {
    const shape = splitIntoPieces(nested).map(({ contour }) => contour);
    const shares = [1, 2, 3, 10, 20].map((x) => shareOn(disc(x, 5, 0.5).contour, shape));
    expect(shares).toEqual([1, 0.5, 0, 0.5, 0].map((share) => expect.closeTo(share, 3)));
  });

  it('finds the innermost piece under a point', () => {
    const under = (point) => pieceAround(splitIntoPieces(nested), point, 0.01);
    expect([1, 3, 5, 11].map((x) => under([x, 5]))).toEqual([0, 1, 2, undefined]);
  });
});
