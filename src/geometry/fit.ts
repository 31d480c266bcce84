import { pointAt } from './curves.ts';
import { distance, dot, minus, plus, withLength } from './points.ts';
import { distanceToSegment } from './rings.ts';
import type { Contour, Cubic, Curve, Point } from './types.ts';

/** A sharper turn than this, in radians, is a corner. */
const CORNER_TURN = 0.6;
/** Directions are measured over this many tolerances, so that jitter within the tolerance makes no corner. */
const DIRECTION_REACH = 4;
/** An edge this many times longer than the next one, and far longer than the tolerance, is a straight side. */
const SIDE_RATIO = 12;
const SHORTEST_SIDE = 50;
const REFITS = 6;
/** The gaps are sampled, so a cubic may use only this share of the tolerance. */
const SAMPLED_SHARE = 0.9;
/** Refitting cannot close a gap of this many tolerances. */
const HOPELESS_GAP = 30;
/** A handle that is not between these shares of its chord makes a kink or a loop. */
const SHORTEST_HANDLE = 1 / 50;
const LONGEST_HANDLE = 2;

const unit = (vector: Point) => withLength(vector, 1);

/** The index of the first point at least `reach` from point `i`, walking by `sense` but not past `end`. */
function walk(points: readonly Point[], i: number, sense: 1 | -1, end: number, reach: number): number {
  let at = i + sense;
  while (at !== end && distance(points[at], points[i]) < reach) at += sense;
  return at;
}

/** Indices of the corners strictly between the ends. */
function findCorners(points: readonly Point[], tolerance: number): number[] {
  const last = points.length - 1;
  const reach = DIRECTION_REACH * tolerance;
  const turns = points.map((point, i) => {
    if (i === 0 || i === last) return 0;
    const before = unit(minus(point, points[walk(points, i, -1, 0, reach)]));
    const after = unit(minus(points[walk(points, i, 1, last, reach)], point));
    return Math.acos(Math.max(-1, Math.min(1, dot(before, after))));
  });
  const isCorner = (i: number) => {
    if (i === 0 || i === last) return false;
    const edges = [distance(points[i - 1], points[i]), distance(points[i], points[i + 1])];
    if (Math.max(...edges) > Math.max(SIDE_RATIO * Math.min(...edges), SHORTEST_SIDE * tolerance)) return true;
    if (turns[i] < CORNER_TURN) return false;
    const [from, to] = [walk(points, i, -1, 0, reach), walk(points, i, 1, last, reach)];
    return turns.slice(from + 1, to).every((turn, k) => (from + 1 + k < i ? turn < turns[i] : turn <= turns[i]));
  };
  return points.map((_, i) => i).filter(isCorner);
}

/** The tangent at `at` of the parabola through three points; `before` and `after` lie either side of it. */
function tangentThrough(before: Point, at: Point, after: Point): Point {
  const [back, ahead] = [distance(before, at), distance(at, after)];
  return unit(plus(plus([0, 0], minus(at, before), ahead / back), minus(after, at), back / ahead));
}

/** Schneider's least squares for the lengths of the two handles. Both directions point into the curve. */
function solveHandles(points: readonly Point[], times: readonly number[], leave: Point, arrive: Point): Cubic {
  const [from, to] = [points[0], points[points.length - 1]];
  const chord = minus(to, from);
  let [aa, ab, bb, ar, br] = [0, 0, 0, 0, 0];
  times.forEach((t, i) => {
    const [a, b] = [3 * (1 - t) ** 2 * t, 3 * (1 - t) * t * t];
    const rest = plus(minus(points[i], from), chord, -b - t ** 3);
    aa += a * a;
    ab += a * b * dot(leave, arrive);
    bb += b * b;
    ar += a * dot(leave, rest);
    br += b * dot(arrive, rest);
  });
  const lengths = [(ar * bb - br * ab) / (aa * bb - ab * ab), (br * aa - ar * ab) / (aa * bb - ab * ab)];
  const size = distance(from, to);
  const sound = lengths.every((length) => length > SHORTEST_HANDLE * size && length < LONGEST_HANDLE * size);
  const [first, second] = sound ? lengths : [size / 3, size / 3];
  return { kind: 'cubic', from, control1: plus(from, leave, first), control2: plus(to, arrive, second), to };
}

/** One Gauss-Newton step toward the parameter nearest to `point`. */
function improveTime(cubic: Cubic, point: Point, t: number): number {
  const delta = 1e-5;
  const at = pointAt(cubic, t);
  const ahead = minus(pointAt(cubic, t + delta), at);
  return Math.max(0, Math.min(1, t + ((delta * dot(minus(point, at), ahead)) / dot(ahead, ahead) || 0)));
}

/** The largest gap between the cubic and the polyline, at its points and between them, and the point nearest to it. */
function worstGap(points: readonly Point[], times: readonly number[], cubic: Cubic) {
  let worst = { gap: 0, at: 1 };
  for (let i = 1; i < points.length; i++) {
    let gap = distance(pointAt(cubic, times[i]), points[i]);
    for (const share of [0.25, 0.5, 0.75]) {
      const between = pointAt(cubic, times[i - 1] + share * (times[i] - times[i - 1]));
      gap = Math.max(gap, distanceToSegment(between, points[i - 1], points[i]));
    }
    if (gap > worst.gap) worst = { gap, at: i };
  }
  return worst;
}

function fitRun(points: readonly Point[], tolerance: number, leave: Point, arrive: Point): Curve[] {
  const last = points.length - 1;
  const [from, to] = [points[0], points[last]];
  if (points.every((point) => distanceToSegment(point, from, to) <= tolerance / 2)) return [{ kind: 'line', from, to }];
  let length = 0;
  let times = points.map((point, i) => (length += distance(point, points[Math.max(0, i - 1)]))).map((t) => t / length);
  let split = 1;
  for (let refit = 0; refit < REFITS; refit++) {
    const cubic = solveHandles(points, times, leave, arrive);
    times = times.map((t, i) => (i === 0 || i === last ? t : improveTime(cubic, points[i], t)));
    const { gap, at } = worstGap(points, times, cubic);
    if (gap <= SAMPLED_SHARE * tolerance) return [cubic];
    split = Math.max(Math.ceil(last / 5), Math.min(Math.floor((4 * last) / 5), at));
    if (gap > HOPELESS_GAP * tolerance) break;
  }
  const reach = DIRECTION_REACH * tolerance;
  const [before, after] = [walk(points, split, -1, 0, reach), walk(points, split, 1, last, reach)];
  const tangent = tangentThrough(points[before], points[split], points[after]);
  return [
    ...fitRun(points.slice(0, split + 1), tolerance, leave, minus([0, 0], tangent)),
    ...fitRun(points.slice(split), tolerance, tangent, arrive),
  ];
}

/** The direction in which a smooth run leaves its first point. */
function leavingDirection(run: readonly Point[], tolerance: number): Point {
  const last = run.length - 1;
  const second = walk(run, 0, 1, last, DIRECTION_REACH * tolerance);
  const chord = unit(minus(run[second], run[0]));
  if (second === last) return chord;
  const next = tangentThrough(run[0], run[second], run[walk(run, second, 1, last, DIRECTION_REACH * tolerance)]);
  // On a circle the tangents at a chord's ends are mirror images in it.
  return minus(plus([0, 0], chord, 2 * dot(chord, next)), next);
}

function fitOpen(points: readonly Point[], corners: readonly number[], tolerance: number): Curve[] {
  const ends = [0, ...corners, points.length - 1];
  return ends.slice(1).flatMap((end, i) => {
    const run = points.slice(ends[i], end + 1);
    return fitRun(run, tolerance, leavingDirection(run, tolerance), leavingDirection(run.toReversed(), tolerance));
  });
}

function fitLoop(points: readonly Point[], tolerance: number): Curve[] {
  const count = points.length;
  const corners = findCorners([...points, ...points, ...points], tolerance)
    .map((i) => i - count)
    .filter((i) => i >= 0 && i < count);
  const first = corners[0] ?? 0;
  const loop = [...points.slice(first), ...points.slice(0, first + 1)];
  const laterCorners = corners.slice(1).map((i) => i - first);
  if (corners.length > 0) return fitOpen(loop, laterCorners, tolerance);
  const tangent = unit(minus(leavingDirection(loop, tolerance), leavingDirection(loop.toReversed(), tolerance)));
  return fitRun(loop, tolerance, tangent, minus([0, 0], tangent));
}

/** Few curves within `tolerance` of the polyline: corners stay, straight stretches become lines, the rest cubics. */
export function fitContour(points: readonly Point[], tolerance: number, closed: boolean): Contour {
  const distinct = points.filter((point, i) => i === 0 || distance(point, points[i - 1]) > 0);
  if (closed && distinct.length > 1 && distance(distinct[0], distinct[distinct.length - 1]) === 0) distinct.pop();
  if (distinct.length < 2) return { curves: [], closed };
  const curves = closed ? fitLoop(distinct, tolerance) : fitOpen(distinct, findCorners(distinct, tolerance), tolerance);
  return { curves, closed };
}
