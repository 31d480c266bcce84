import { boxCorners, boxHeight, boxWidth } from '../../geometry/box.ts';
import { mixPoints } from '../../geometry/curves.ts';
import { distanceToSegment, ringArea } from '../../geometry/rings.ts';
import type { Box, Point, Ring } from '../../geometry/types.ts';
import type { Atom } from './partition.ts';

/** An atom is smooth in a cell if the band that holds its zeros is at most this share of the cell's width across it. */
const SMOOTH_BAND = 0.4;
const ROOT_ACCURACY = 1e-11;
const MAX_ROOT_STEPS = 60;
const MAX_HALVINGS = 24;
/** Halving a chord quarters its gap, so the one above a good chord is within this many tolerances. */
const GAP_ABOVE = 5;

/** The zero of the atom between two points where its signs differ, by the Illinois method. */
function findRoot(atom: Atom, from: Point, to: Point): Point {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  let kept = 0;
  let latest = 1;
  let atKept = atom.value(from[0], from[1]);
  let atLatest = atom.value(to[0], to[1]);
  for (let step = 0; step < MAX_ROOT_STEPS && atLatest !== 0; step++) {
    const t = Math.max(0, Math.min(1, latest - (atLatest * (latest - kept)) / (atLatest - atKept) || 0));
    const value = atom.value(from[0] + t * dx, from[1] + t * dy);
    const moved = Math.abs(t - latest);
    if (value < 0 === atLatest < 0) {
      atKept /= 2;
    } else {
      kept = latest;
      atKept = atLatest;
    }
    latest = t;
    atLatest = value;
    if (moved < ROOT_ACCURACY) break;
  }
  return mixPoints(from, to, latest);
}

/** Whether the atom's zeros in the cell are at most one gentle curve, which crosses no edge twice. */
export function isSmoothIn(atom: Atom, cell: Box): boolean {
  if (!atom.linear) return false;
  const { low, high, monotoneX, monotoneY } = atom;
  // The linear part's swing either way from the cell's centre, along each axis.
  const swingX = (Math.abs(atom.slopeX) * boxWidth(cell)) / 2;
  const swingY = (Math.abs(atom.slopeY) * boxHeight(cell)) / 2;
  const avoidsEdge = (middle: number, swing: number) => middle - swing + low > 0 || middle + swing + high < 0;
  return (
    high - low <= 2 * SMOOTH_BAND * (swingX + swingY) &&
    (monotoneX || monotoneY) &&
    (monotoneX || (avoidsEdge(swingY, swingX) && avoidsEdge(-swingY, swingX))) &&
    (monotoneY || (avoidsEdge(swingX, swingY) && avoidsEdge(-swingX, swingY)))
  );
}

/** The part of the cell where a smooth atom has the sign `sense`, with vertices on its zeros. */
export function traceSmooth(
  atom: Atom,
  sense: 1 | -1,
  cell: Box,
  tolerance: number,
): { ring: Ring; missedArea: number } {
  const alongY = atom.monotoneY && (!atom.monotoneX || Math.abs(atom.slopeY) >= Math.abs(atom.slopeX));
  const zeroNear = ([x, y]: Point) =>
    alongY ? findRoot(atom, [x, cell.minY], [x, cell.maxY]) : findRoot(atom, [cell.minX, y], [cell.maxX, y]);
  const ring: Point[] = [];
  let missedArea = 0;
  // The chord above must be nearly good too: at an inflection, one middle point can lie on its chord by chance.
  const addBetween = (from: Point, to: Point, gapAbove: number, halvings: number) => {
    const middle = zeroNear(mixPoints(from, to, 0.5));
    const gap = distanceToSegment(middle, from, to);
    const done = (gap <= tolerance && gapAbove <= GAP_ABOVE * tolerance) || halvings === MAX_HALVINGS;
    // A parabola's segment has 4/3 of the area of the triangle in it.
    if (done) missedArea += ringArea([from, middle, to]) / 3;
    else addBetween(from, middle, gap, halvings + 1);
    ring.push(middle);
    if (!done) addBetween(middle, to, gap, halvings + 1);
  };
  const corners = boxCorners(cell);
  const isInside = corners.map(([x, y]) => sense * atom.value(x, y) >= 0);
  const entry = isInside.findIndex((inside, i) => inside && !isInside[(i + 3) % 4]);
  if (entry < 0) return { ring: isInside[0] ? corners : [], missedArea };
  const corner = (i: number) => corners[(entry + i) % 4];
  const first = findRoot(atom, corner(3), corner(0));
  let count = 0;
  while (isInside[(entry + count) % 4]) ring.push(corner(count++));
  const last = findRoot(atom, corner(count), corner(count - 1));
  ring.push(last);
  addBetween(last, first, Infinity, 0);
  ring.push(first);
  return { ring, missedArea };
}
