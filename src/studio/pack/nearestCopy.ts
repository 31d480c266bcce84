import { invert, transformPoint } from '../../geometry/matrix.ts';
import { distance } from '../../geometry/points.ts';
import { distanceToSegment, ringsPerimeter } from '../../geometry/rings.ts';
import type { Point, Ring } from '../../geometry/types.ts';
import { ringsHold } from '../canvas/hits.ts';
import type { ShownCopy } from './board.ts';
import type { DrawnSheet } from './sheets.ts';

const SAMPLES = 96;
const MOST_CANDIDATES = 12;

const edgesOf = (rings: readonly Ring[]) =>
  rings.flatMap((ring) => ring.map((from, at) => [from, ring[(at + 1) % ring.length]] as const));

/** Evenly spaced along the outline, on the canvas. */
function samplesOf({ geometry: { rings }, matrix }: ShownCopy): Point[] {
  const step = ringsPerimeter(rings) / SAMPLES;
  const samples: Point[] = [];
  let ahead = 0;
  for (const [[x0, y0], [x1, y1]] of edgesOf(rings)) {
    const length = Math.hypot(x1 - x0, y1 - y0);
    for (; ahead < length; ahead += step) {
      samples.push(transformPoint(matrix, [x0 + ((x1 - x0) * ahead) / length, y0 + ((y1 - y0) * ahead) / length]));
    }
    ahead -= length;
  }
  return samples;
}

/** The least distance from some points to a copy's outline, negative inside it, or with a `sign` of -1 outside it. */
function clearance(
  points: readonly Point[],
  { geometry: { rings }, matrix }: Pick<ShownCopy, 'geometry' | 'matrix'>,
  sign = 1,
): number {
  const [back, edges] = [invert(matrix), edgesOf(rings)];
  const signed = (point: Point) =>
    (ringsHold(rings, point) ? -sign : sign) *
    edges.reduce((least, [from, to]) => Math.min(least, distanceToSegment(point, from, to)), Infinity);
  return Math.min(...points.map((point) => signed(transformPoint(back, point))));
}

const leastBy = <Thing>(things: readonly Thing[], count: number, measure: (thing: Thing) => number) =>
  things
    .map((thing) => ({ thing, value: measure(thing) }))
    .sort((a, b) => a.value - b.value)
    .slice(0, count)
    .map(({ thing }) => thing);

/**
 * Of the others and the wall of `sheet`, what reaches deepest into a copy, or else comes closest. An estimate from the
 * drawn outlines.
 */
export function nearestCopy(
  copy: ShownCopy,
  others: readonly ShownCopy[],
  sheet?: DrawnSheet,
): ShownCopy | 'container' | undefined {
  const own = samplesOf(copy);
  const near = leastBy(others, MOST_CANDIDATES, ({ centre, radius }) => distance(centre, copy.centre) - radius);
  const apart = (other: ShownCopy) => Math.min(clearance(own, other), clearance(samplesOf(other), copy));
  const [nearest] = leastBy(near, 1, apart);
  const toWall = sheet ? clearance(own, { geometry: sheet.outline, matrix: sheet.matrix }, -1) : Infinity;
  return toWall < (nearest ? apart(nearest) : Infinity) ? 'container' : nearest;
}
