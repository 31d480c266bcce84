import { mixPoints } from '../geometry/curves.ts';
import { distance } from '../geometry/points.ts';
import { convexHull } from '../geometry/rings.ts';
import type { Point, Ring } from '../geometry/types.ts';
import { seededRandom, shuffle } from '../optimize/random.ts';
import type { Circle } from './types.ts';

/** By rotating calipers. */
export function diameterOf(rings: readonly Ring[]): number {
  const hull = convexHull(rings.flat());
  const at = (i: number) => hull[i % hull.length];
  const turnsLeft = (i: number, j: number) =>
    (at(i + 1)[0] - at(i)[0]) * (at(j + 1)[1] - at(j)[1]) > (at(i + 1)[1] - at(i)[1]) * (at(j + 1)[0] - at(j)[0]);
  let diameter = 0;
  for (let i = 0, opposite = 1; i < hull.length; i++) {
    opposite = Math.max(opposite, i + 1);
    while (turnsLeft(i, opposite)) opposite++;
    for (const far of [at(opposite), at(opposite + 1)]) {
      diameter = Math.max(diameter, distance(at(i), far), distance(at(i + 1), far));
    }
  }
  return diameter;
}

const circleAcross = (a: Point, b: Point): Circle => ({
  centre: mixPoints(a, b, 0.5),
  radius: distance(a, b) / 2,
});

function circleThrough(a: Point, b: Point, c: Point): Circle {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [bb, cc, divisor] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  const centre: Point = [a[0] + (cy * bb - by * cc) / divisor, a[1] + (bx * cc - cx * bb) / divisor];
  return divisor === 0 ? circleAcross(a, c) : { centre, radius: distance(centre, a) };
}

/** The centre of the smallest circle around the rings, by Welzl's incremental method. */
export function smallestCircleCentre(rings: readonly Ring[]): Point {
  const points = shuffle(seededRandom(1), [...convexHull(rings.flat())]);
  let circle: Circle = { centre: points[0], radius: 0 };
  const isOutside = (point: Point) => distance(point, circle.centre) > circle.radius * (1 + 1e-7);
  for (let i = 1; i < points.length; i++) {
    if (!isOutside(points[i])) continue;
    circle = { centre: points[i], radius: 0 };
    for (let j = 0; j < i; j++) {
      if (!isOutside(points[j])) continue;
      circle = circleAcross(points[i], points[j]);
      for (let k = 0; k < j; k++) if (isOutside(points[k])) circle = circleThrough(points[i], points[j], points[k]);
    }
  }
  return circle.centre;
}
