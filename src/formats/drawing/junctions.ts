import { boxAround, pointBox } from '../../geometry/box.ts';
import { bendOf, mixPoints, pointAt } from '../../geometry/curves.ts';
import { distance, shareAlong } from '../../geometry/points.ts';
import type { Curve, Point } from '../../geometry/types.ts';
import { bestOf } from './collections.ts';
import { curveBetween } from './contours.ts';
import { clusterPoints, meteredSearch } from './proximity.ts';
import { crossing } from './trace.ts';
import type { Setting } from './tuning.ts';

/** A curve of line number `line`. The ends of a line are `loose`, and reach across a gap. */
export interface Thread {
  readonly curve: Curve;
  readonly line: number;
  readonly loose: readonly [start: boolean, end: boolean];
}

/** A stretch of a thread from one numbered node to the next. */
export interface ThreadSpan {
  readonly thread: number;
  readonly curve: Curve;
  readonly nodes: readonly [number, number];
}

interface Chord {
  readonly thread: number;
  readonly from: Point;
  readonly to: Point;
  /** The thread's parameter at `from`, and its rise to `to`. */
  readonly start: number;
  readonly step: number;
}

interface Stop {
  readonly thread: number;
  readonly at: number;
  /** Where it is taken to be. */
  point: Point;
}

/** More crossings than this are hatching, not the outlines of parts. */
const MAX_CROSSINGS = 100_000;
const MAX_CHORDS = 256;
const CHORD_COST = 20;

function chordsOf({ curve }: Thread, thread: number, { tolerance, spend }: Setting): Chord[] {
  const count = Math.min(MAX_CHORDS, Math.ceil(Math.sqrt(bendOf(curve) / tolerance.snap)) || 1);
  spend(CHORD_COST * count);
  const points = Array.from({ length: count + 1 }, (_, i) => pointAt(curve, i / count));
  return points.slice(1).map((to, i) => ({ thread, from: points[i], to, start: i / count, step: 1 / count }));
}

function nearestOn({ thread, from, to, start, step }: Chord, point: Point) {
  const along = shareAlong(point, from, to);
  const foot = mixPoints(from, to, along);
  return { thread, at: start + along * step, point: foot, miss: distance(point, foot) };
}

/** The ends of every thread, and the places where another ends on it or crosses it. */
function findStops(threads: readonly Thread[], setting: Setting): Stop[] | undefined {
  const { snap, gap } = setting.tolerance;
  const chords = threads.flatMap((thread, i) => chordsOf(thread, i, setting));
  const boxes = chords.map(({ from, to }) => boxAround([from, to]));
  const search = meteredSearch(boxes, setting.spend);
  const stops: Stop[] = [];
  for (const [i, a] of chords.entries()) {
    for (const j of search(boxes[i])) {
      const b = chords[j];
      const shares = a.thread < b.thread && distance(a.to, b.from) > 0 && crossing(a.from, a.to, b.from, b.to);
      if (!shares) continue;
      const point = mixPoints(a.from, a.to, shares[0]);
      stops.push(
        ...[a, b].map(({ thread, start, step }, side) => ({ thread, at: start + shares[side] * step, point })),
      );
    }
    if (stops.length > 2 * MAX_CROSSINGS) return undefined;
  }
  const addEnd = (thread: number, at: 0 | 1) => {
    const { curve, line, loose } = threads[thread];
    const end: Stop = { thread, at, point: pointAt(curve, at) };
    const isNeighbour = ({ curve: { from, to }, line: other }: Thread) =>
      other === line && Math.min(distance(from, end.point), distance(to, end.point)) <= gap;
    const feet = search(pointBox(end.point), loose[at] ? gap : 2 * snap)
      .filter((i) => !isNeighbour(threads[chords[i].thread]))
      .map((i) => nearestOn(chords[i], end.point));
    const nearest = feet.length > 0 ? bestOf(feet, ({ miss }) => -miss) : undefined;
    if (nearest && loose[at] && nearest.miss > 2 * snap && nearest.miss <= gap) end.point = nearest.point;
    for (const foot of feet) if (distance(foot.point, end.point) <= 2 * snap) stops.push({ ...foot, point: end.point });
    stops.push(end);
  };
  for (const thread of threads.keys()) for (const at of [0, 1] as const) addEnd(thread, at);
  return stops;
}

/** Cuts threads wherever they meet. Undefined if they cross too often. */
export function splitAtJunctions(threads: readonly Thread[], setting: Setting): ThreadSpan[] | undefined {
  const stops = findStops(threads, setting)?.sort((a, b) => a.thread - b.thread || a.at - b.at);
  if (!stops) return undefined;
  const nodes = clusterPoints(
    stops.map(({ point }) => point),
    2 * setting.tolerance.snap,
    setting.spend,
  );
  return stops.slice(1).flatMap(({ thread, at }, i): ThreadSpan[] => {
    if (stops[i].thread !== thread || stops[i].at >= at) return [];
    const curve = curveBetween(threads[thread].curve, stops[i].at, at);
    const returns = distance(curve.from, pointAt(curve, 0.5)) > setting.tolerance.gap;
    return nodes[i] !== nodes[i + 1] || returns ? [{ thread, curve, nodes: [nodes[i], nodes[i + 1]] }] : [];
  });
}
