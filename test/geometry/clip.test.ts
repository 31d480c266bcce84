import { expect, it } from 'vitest';
import { intersectRings, offsetRings, subtractRings } from '../../src/geometry/clip.ts';
import { distanceToSegment, ringsArea, windingNumber } from '../../src/geometry/rings.ts';
import { untangleRings } from '../../src/geometry/untangle.ts';
import { seededRandom } from '../../src/optimize/random.ts';

it('keeps the whole of an outline with a level spike that doubles back', () => {
  const letter = [
    [0, 14],
    [1, 14],
    [1, 0],
    [3, 0],
    [3, 6],
    [7, 6],
    [7, 0],
    [9, 0],
    [9, 10],
    [3, 8],
    [3, 14],
    [0, 14],
  ];
  const clipped = subtractRings([letter], []);
  expect(clipped).toHaveLength(1);
  expect(ringsArea(clipped)).toBe(2 * 14 + 6 * 3 + 2 * 6);
});

it('grows a square by its perimeter times the distance, and a disc', () => {
  const square = [
    [0, 0],
    [3, 0],
    [3, 3],
    [0, 3],
  ];
  expect(ringsArea(offsetRings([square], 0.5, 1e-5))).toBeCloseTo(9 + 12 * 0.5 + Math.PI * 0.25, 3);
});

const windingAt = (rings, [x, y]) => rings.reduce((sum, ring) => sum + windingNumber(ring, x, y), 0);
const fills = (rings, point) => windingAt(rings, point) !== 0;
const distanceTo = (rings, point) =>
  Math.min(...rings.flatMap((ring) => ring.map((to, i) => distanceToSegment(point, ring.at(i - 1), to))));

/** Rings on a grid so coarse that they touch and cross themselves and each other, and points to try them at. */
function tangle(seed) {
  const random = seededRandom(seed);
  const corner = () => [Math.floor(7 * random()), Math.floor(7 * random())];
  const rings = () => [10, 5].map((length) => Array.from({ length }, corner));
  return { a: rings(), b: rings(), points: Array.from({ length: 60 }, () => [8 * random() - 1, 8 * random() - 1]) };
}

const seedsWhere = (fails) => Array.from({ length: 100 }, (_, seed) => seed).filter((seed) => fails(tangle(seed)));

it.each([
  ['intersects', intersectRings, true],
  ['subtracts', subtractRings, false],
])('%s tangled rings', (_, operation, withinSecond) => {
  const fails = ({ a, b, points }) => {
    const result = operation(a, b);
    return points.some((p) => windingAt(result, p) !== Number(fills(a, p) && fills(b, p) === withinSecond));
  };
  expect(seedsWhere(fails)).toEqual([]);
});

it('splits an outline that doubles back into two parts that add up to it', () => {
  const [a, b] = [
    ['1,4 3,4 6,0 4,4 5,5 6,2 2,2 4,2 3,6', '1,1 4,2 5,2 2,5 5,2'],
    ['6,2 6,4 0,4 2,1 1,0 5,5 1,5 6,5 3,0 6,4 2,5', '4,1 5,1 1,1 6,1 1,6 6,6 6,2 6,6 2,6 6,3'],
  ].map((rings) => rings.map((ring) => ring.split(' ').map((point) => point.split(',').map(Number))));
  expect(ringsArea(intersectRings(a, b))).toBeCloseTo(ringsArea(intersectRings(untangleRings(a), untangleRings(b))), 9);
  expect(ringsArea(intersectRings(a, b)) + ringsArea(subtractRings(a, b))).toBeCloseTo(ringsArea(untangleRings(a)), 9);
});

it.each([0.25, -0.25])('offsets outlines that touch themselves by %f', (distance) => {
  const fails = ({ a, points }) => {
    const outline = untangleRings(a, 'evenodd');
    const result = offsetRings(outline, distance, 1e-3);
    return points.some((p) => {
      const beyond = (fills(outline, p) ? -1 : 1) * distanceTo(outline, p) - distance;
      return Math.abs(beyond) > 5e-3 && fills(result, p) !== beyond < 0;
    });
  };
  expect(seedsWhere(fails)).toEqual([]);
});
