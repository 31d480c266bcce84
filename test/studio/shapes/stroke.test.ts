import { describe, expect, it } from 'vitest';
import { mixPoints } from '../../../src/geometry/curves.ts';
import { seededRandom } from '../../../src/optimize/random.ts';
import { combinePieces } from '../../../src/studio/shapes/model/combine.ts';
import { isSmooth } from '../../../src/studio/shapes/model/nodes.ts';
import { smoothStroke } from '../../../src/studio/shapes/model/stroke.ts';
import { areaOf } from './support.ts';

/** A hand's trace of `curve` over [0, 1]: it trembles, and the pointer reports whole pixels. */
function shapeTraced(curve, seed = 1) {
  const random = seededRandom(seed);
  const points = Array.from({ length: 201 }, (_, i) =>
    curve(i / 200).map((at) => Math.round(at + 3 * (random() - 0.5))),
  );
  return combinePieces([{ contour: smoothStroke(points, 1), operation: 'union' }]);
}

const circling = (turns, drift) => (t) => {
  const [angle, radius] = [2 * Math.PI * turns * t, 150 + drift * (t - 0.5)];
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
};

const through = (corners) => (t) => {
  const side = Math.min(corners.length - 1, Math.floor(t * corners.length));
  return mixPoints(corners[side], corners[(side + 1) % corners.length], t * corners.length - side);
};

const cornersOf = (contour) => contour.curves.filter((_, node) => !isSmooth(contour, node));

describe('a freehand stroke', () => {
  it.each([
    ['stops short', 0.95, 0],
    ['closes', 1, 0],
    ['overshoots', 1.15, 0],
    ['spirals past its start', 1.1, 8],
  ])('that %s becomes a circle of a few smooth curves', (_, turns, drift) => {
    for (let seed = 1; seed <= 5; seed++) {
      const contours = shapeTraced(circling(turns, drift), seed);
      expect(contours).toHaveLength(1);
      expect(contours[0].curves.length).toBeLessThanOrEqual(8);
      expect(cornersOf(contours[0])).toEqual([]);
      expect(Math.abs(areaOf(contours) / (Math.PI * 150 ** 2) - 1)).toBeLessThan(0.025);
    }
  });

  it('keeps the corners of a triangle', () => {
    const corners = [
      [0, 0],
      [300, 0],
      [100, 250],
    ];
    const [contour] = shapeTraced(through(corners));
    expect(cornersOf(contour)).toHaveLength(3);
    expect(Math.abs(areaOf([contour]) / 37_500 - 1)).toBeLessThan(0.025);
  });

  it('gives both lobes of a figure of eight', () => {
    const lobes = shapeTraced((t) => [200 * Math.cos(2 * Math.PI * t), 100 * Math.sin(4 * Math.PI * t)]);
    expect(Math.abs(areaOf(lobes) / ((8 / 3) * 200 * 100) - 1)).toBeLessThan(0.025);
  });

  it('gives a whole five-pointed star', () => {
    const tips = [0, 2, 4, 1, 3].map((k) => [200 * Math.cos(0.4 * Math.PI * k), 200 * Math.sin(0.4 * Math.PI * k)]);
    const contours = shapeTraced(through(tips));
    expect(contours).toHaveLength(1);
    expect(Math.abs(areaOf(contours) / (1.1226 * 200 ** 2) - 1)).toBeLessThan(0.04);
  });

  it('surrounds nothing if it is straight or a dot', () => {
    for (const length of [0, 1, 300]) {
      const contour = smoothStroke(
        [0, length / 2, length].map((x) => [x, x]),
        1,
      );
      expect(combinePieces([{ contour, operation: 'union' }])).toEqual([]);
    }
  });
});
