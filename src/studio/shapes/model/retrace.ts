import { curveBetween } from '../../../formats/drawing/contours.ts';
import { pointAt, reverseContour } from '../../../geometry/curves.ts';
import { cross, distance, minus } from '../../../geometry/points.ts';
import { distanceToSegment, ringArea, ringsPerimeter } from '../../../geometry/rings.ts';
import type { Contour, Curve, Point, Ring } from '../../../geometry/types.ts';
import { indexCurves, type Spot, type SpotFinder } from './chords.ts';

/** A polygon follows a curve while it stays within this many flattening tolerances of it. */
const SLACK = 3;
/** A junction moves at most this many tolerances to reach the true crossing, which is far where curves graze. */
const CROSSING_REACH = 300;
const NEWTON_STEPS = 8;

/** A stretch of a curve, walked from the parameter `start` to `end`, which stands for `edges` edges of a polygon. */
interface Run {
  readonly curve: Curve;
  start: number;
  end: number;
  readonly edges: number;
}

/** Splits a ring into the longest runs that each follow one curve. */
function findRuns(ring: Ring, findSpots: SpotFinder, slack: number): Run[] {
  const spots = ring.map((point) => findSpots(point, slack));
  const follow = ({ curve, t: start }: Spot, first: number, most: number): Run => {
    let [end, edges] = [start, 0];
    for (; edges < most; edges++) {
      const [from, to] = [(first + edges) % ring.length, (first + edges + 1) % ring.length];
      const hugsEdge = (t: number) => distanceToSegment(pointAt(curve, (end + t) / 2), ring[from], ring[to]) <= slack;
      const next = spots[to].find((spot) => spot.curve === curve && hugsEdge(spot.t));
      if (!next) break;
      end = next.t;
    }
    return { curve, start, end, edges };
  };
  const longestRun = (first: number, most: number): Run => {
    const runs = spots[first % ring.length].map((spot) => follow(spot, first, most));
    const longest = runs.sort((a, b) => b.edges - a.edges)[0];
    if (longest?.edges) return longest;
    const [from, to] = [ring[first % ring.length], ring[(first + 1) % ring.length]];
    return { curve: { kind: 'line', from, to }, start: 0, end: 1, edges: 1 };
  };
  // Beginning where a run ends leaves no needless node at the ring's first point.
  const first = longestRun(0, ring.length).edges;
  const runs: Run[] = [];
  for (let done = 0; done < ring.length; done += runs[runs.length - 1].edges) {
    runs.push(longestRun(first + done, ring.length - done));
  }
  return runs;
}

/** Newton's method for the parameters at which the end of one run crosses the start of the next. */
function solveCrossing(before: Run, after: Run): [number, number] {
  const delta = 1e-7;
  let [s, t] = [before.end, after.start];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const [p, q] = [pointAt(before.curve, s), pointAt(after.curve, t)];
    const [alongP, alongQ] = [minus(pointAt(before.curve, s + delta), p), minus(pointAt(after.curve, t + delta), q)];
    const scale = delta / cross(alongP, alongQ);
    [s, t] = [s + scale * cross(minus(q, p), alongQ), t + scale * cross(minus(q, p), alongP)];
  }
  return [s, t];
}

/** Sets the parameters at which two runs meet, and gives the point: a node of either curve, or else their crossing. */
function join(before: Run, after: Run, tolerance: number): Point {
  const rough = pointAt(before.curve, before.end);
  const atNode = (curve: Curve, t: number) => distance(pointAt(curve, Math.round(t)), rough) <= 2 * SLACK * tolerance;
  const [ends, starts] = [atNode(before.curve, before.end), atNode(after.curve, after.start)];
  if (ends) before.end = Math.round(before.end);
  if (starts) after.start = Math.round(after.start);
  if (ends || starts) return ends ? pointAt(before.curve, before.end) : pointAt(after.curve, after.start);
  const [s, t] = solveCrossing(before, after);
  const crossing = pointAt(before.curve, s);
  const found =
    [s, t].every((parameter) => parameter > 0 && parameter < 1) &&
    distance(crossing, pointAt(after.curve, t)) < tolerance / 100 &&
    distance(crossing, rough) < CROSSING_REACH * tolerance;
  if (!found) return rough;
  [before.end, after.start] = [s, t];
  return crossing;
}

function stretchOf({ curve, start, end }: Run): Curve {
  const stretch = curveBetween(curve, Math.min(start, end), Math.max(start, end));
  return start <= end ? stretch : reverseContour({ curves: [stretch], closed: false }).curves[0];
}

/** Two straight sides in one line, as where two rectangles were united, become one. */
function mergeLines(curves: readonly Curve[], tolerance: number): Curve[] {
  const continues = (a: Curve, b: Curve) =>
    a.kind === 'line' && b.kind === 'line' && distanceToSegment(a.to, a.from, b.to) < tolerance / 1000;
  const first = curves.findIndex((curve, i) => !continues(curves.at(i - 1) ?? curve, curve));
  const merged: Curve[] = [];
  for (const curve of [...curves.slice(first), ...curves.slice(0, first)]) {
    const last = merged.at(-1);
    if (last && continues(last, curve)) merged[merged.length - 1] = { ...last, to: curve.to };
    else merged.push(curve);
  }
  return merged;
}

/**
 * Gives clipped polygons their curves back. `rings` must be made of stretches of `sources` flattened to `tolerance`.
 * Slivers thinner than that, which coincident curves leave, are dropped.
 */
export function retrace(rings: readonly Ring[], sources: readonly Contour[], tolerance: number): Contour[] {
  const slack = SLACK * tolerance;
  const findSpots = indexCurves(
    sources.flatMap(({ curves }) => curves),
    tolerance,
  );
  const hasLength = ({ curve, start, end }: Run) =>
    [(start + end) / 2, end].some((t) => distance(pointAt(curve, start), pointAt(curve, t)) > slack);
  return rings
    .filter((ring) => Math.abs(ringArea(ring)) > slack * ringsPerimeter([ring]))
    .map((ring) => {
      const runs = findRuns(ring, findSpots, slack).filter(hasLength);
      const nodes = runs.map((run, i) => join(runs.at(i - 1) ?? run, run, tolerance));
      const curves = runs
        .map((run, i) => ({ run, from: nodes[i], to: nodes[(i + 1) % runs.length] }))
        .filter(({ run, from, to }) => run.start !== run.end || distance(from, to) > 0)
        .map(
          ({ run, from, to }): Curve =>
            run.start === run.end ? { kind: 'line', from, to } : { ...stretchOf(run), from, to },
        );
      return { curves: mergeLines(curves, tolerance), closed: true };
    })
    .filter(({ curves }) => curves.length > 0);
}
