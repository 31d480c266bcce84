import { pointAt } from '../../geometry/curves.ts';
import { distance, shareAlong } from '../../geometry/points.ts';
import type { Curve, Point } from '../../geometry/types.ts';

/** A stretch of a curve, by its parameters in rising order. */
export type Span = readonly [from: number, to: number];

const COARSE_SAMPLES = 16;
const HALVINGS = 32;
/** A common stretch shorter than this many reaches is only a touch. */
const SHORTEST = 4;

/** The parameter of the curve's nearest point. */
function nearestTime(curve: Curve, point: Point): number {
  if (curve.kind === 'line') return shareAlong(point, curve.from, curve.to);
  let [best, least] = [0, Infinity];
  const attempt = (t: number) => {
    const gap = distance(pointAt(curve, t), point);
    if (gap < least) [best, least] = [t, gap];
  };
  for (let i = 0; i <= COARSE_SAMPLES; i++) attempt(i / COARSE_SAMPLES);
  for (let halving = 0, step = 0.5 / COARSE_SAMPLES; halving < HALVINGS; halving++, step /= 2) {
    const centre = best;
    attempt(Math.max(0, centre - step));
    attempt(Math.min(1, centre + step));
  }
  return best;
}

function timeWithin(curve: Curve, point: Point, reach: number): number | undefined {
  const t = nearestTime(curve, point);
  return distance(pointAt(curve, t), point) <= reach ? t : undefined;
}

/** Where two curves run along each other within `reach`, as a span of each. Arcs must turn by less than a half. */
export function commonSpans(a: Curve, b: Curve, reach: number): [Span, Span] | undefined {
  // A common stretch begins and ends where one of the curves does.
  const contacts = [
    [0, timeWithin(b, a.from, reach)],
    [1, timeWithin(b, a.to, reach)],
    [timeWithin(a, b.from, reach), 0],
    [timeWithin(a, b.to, reach), 1],
  ]
    .filter((times): times is [number, number] => !times.includes(undefined))
    .sort((p, q) => p[0] - q[0]);
  if (contacts.length < 2) return undefined;
  const [[firstOnA, firstOnB], [lastOnA, lastOnB]] = [contacts[0], contacts[contacts.length - 1]];
  const between = [1, 2, 3, 4, 5].map((i) => pointAt(a, firstOnA + ((lastOnA - firstOnA) * i) / 6));
  if (2 * distance(pointAt(a, firstOnA), between[2]) < SHORTEST * reach) return undefined;
  if (between.some((point) => timeWithin(b, point, reach) === undefined)) return undefined;
  return [
    [firstOnA, lastOnA],
    [Math.min(firstOnB, lastOnB), Math.max(firstOnB, lastOnB)],
  ];
}
