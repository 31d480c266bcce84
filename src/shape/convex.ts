import { magnitudeOf } from '../geometry/box.ts';
import { determinant } from '../geometry/matrix.ts';
import type { Box, Matrix, Point, Ring } from '../geometry/types.ts';

/** A convex polygon as x, y pairs, counter-clockwise. */
export type Convex = readonly number[];

/** Many times the rounding error of one clip, as a share of the coordinates. */
const CLIP_PAD = 2 ** -48;
/** Each corner of a box is cut off by at most two to this power of edges. */
const CORNER_DEPTH = 1;
const TIE_BREAK = 1e-7;
const COMPASS = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];

export function boxPolygon({ minX, minY, maxX, maxY }: Box): number[] {
  return [minX, minY, maxX, minY, maxX, maxY, minX, maxY];
}

export function polygonBox(polygon: Convex): Box {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let i = 0; i < polygon.length; i += 2) {
    minX = Math.min(minX, polygon[i]);
    maxX = Math.max(maxX, polygon[i]);
    minY = Math.min(minY, polygon[i + 1]);
    maxY = Math.max(maxY, polygon[i + 1]);
  }
  return { minX, minY, maxX, maxY };
}

/** Stays counter-clockwise, also under mirroring. */
export function transformPolygon(m: Matrix, polygon: Convex): Convex {
  const moved = polygon.slice();
  const mirrors = determinant(m) < 0;
  for (let i = 0; i < polygon.length; i += 2) {
    const place = mirrors ? polygon.length - 2 - i : i;
    moved[place] = m[0] * polygon[i] + m[2] * polygon[i + 1] + m[4];
    moved[place + 1] = m[1] * polygon[i] + m[3] * polygon[i + 1] + m[5];
  }
  return moved;
}

/** What of the polygon has normalX x + normalY y <= limit. Errs large. */
export function clipPolygon(polygon: Convex, normalX: number, normalY: number, limit: number): Convex {
  let largest = Math.abs(limit);
  for (let i = 0; i < polygon.length; i += 2) {
    largest = Math.max(largest, Math.abs(normalX * polygon[i]) + Math.abs(normalY * polygon[i + 1]));
  }
  const padded = limit + CLIP_PAD * largest;
  if (!Number.isFinite(padded)) return polygon;
  const clipped: number[] = [];
  for (let i = 0, previous = polygon.length - 2; i < polygon.length; previous = i, i += 2) {
    const fromX = polygon[previous];
    const fromY = polygon[previous + 1];
    const before = normalX * fromX + normalY * fromY - padded;
    const after = normalX * polygon[i] + normalY * polygon[i + 1] - padded;
    if (before <= 0 !== after <= 0) {
      const t = before / (before - after);
      clipped.push(fromX + t * (polygon[i] - fromX), fromY + t * (polygon[i + 1] - fromY));
    }
    if (after <= 0) clipped.push(polygon[i], polygon[i + 1]);
  }
  return clipped;
}

/** Discs as x, y, radius triples. */
export type Discs = readonly number[];

/** The index of the disc whose centre is furthest along a direction. */
function furthest(discs: Discs, alongX: number, alongY: number): number {
  let best = 0;
  for (let i = 3; i < discs.length; i += 3) {
    if (alongX * (discs[i] - discs[best]) + alongY * (discs[i + 1] - discs[best + 1]) > 0) best = i;
  }
  return best;
}

/** How far the discs reach along a unit vector. */
function support(discs: Discs, alongX: number, alongY: number): number {
  let reach = -Infinity;
  for (let i = 0; i < discs.length; i += 3) {
    reach = Math.max(reach, alongX * discs[i] + alongY * discs[i + 1] + discs[i + 2]);
  }
  return reach;
}

/** Quickhull, cut short: clips the polygon close to the discs' hull between two of its vertices. */
function cutCorner(polygon: Convex, discs: Discs, from: number, to: number, depth: number): Convex {
  const dx = discs[to] - discs[from];
  const dy = discs[to + 1] - discs[from + 1];
  const length = Math.sqrt(dx * dx + dy * dy);
  if (!(length > discs[from + 2] + discs[to + 2])) return polygon;
  const normalX = dy / length;
  const normalY = -dx / length;
  const apex = furthest(discs, normalX, normalY);
  const height = normalX * (discs[apex] - discs[from]) + normalY * (discs[apex + 1] - discs[from + 1]);
  if (depth === CORNER_DEPTH || height <= discs[apex + 2] + TIE_BREAK * length) {
    return clipPolygon(polygon, normalX, normalY, support(discs, normalX, normalY));
  }
  return cutCorner(cutCorner(polygon, discs, from, apex, depth + 1), discs, apex, to, depth + 1);
}

/** A polygon with few edges that holds all of the discs' convex hull that lies in the cell. Empty if none does. */
export function wrapDiscs(discs: Discs, cell: Box): Convex {
  const pad = CLIP_PAD * magnitudeOf(cell);
  const minX = Math.max(cell.minX, -support(discs, -1, 0) - pad);
  const minY = Math.max(cell.minY, -support(discs, 0, -1) - pad);
  const maxX = Math.min(cell.maxX, support(discs, 1, 0) + pad);
  const maxY = Math.min(cell.maxY, support(discs, 0, 1) + pad);
  if (minX > maxX || minY > maxY) return [];
  let polygon: Convex = boxPolygon({ minX, minY, maxX, maxY });
  for (const { x, y } of COMPASS) {
    const from = furthest(discs, x - TIE_BREAK * y, y + TIE_BREAK * x);
    const to = furthest(discs, TIE_BREAK * x - y, TIE_BREAK * y + x);
    polygon = cutCorner(polygon, discs, from, to, 0);
  }
  return polygon;
}

/** The mean of the vertices. */
export function centreOfPolygon(polygon: Convex): Point {
  let x = 0;
  let y = 0;
  for (let i = 2; i < polygon.length; i += 2) {
    x += polygon[i] - polygon[0];
    y += polygon[i + 1] - polygon[1];
  }
  return [polygon[0] + (2 * x) / polygon.length, polygon[1] + (2 * y) / polygon.length];
}

/** The least and the greatest value of alongX x + alongY y on the polygons. */
export function projectPolygons(polygons: readonly Convex[], alongX: number, alongY: number): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const polygon of polygons) {
    for (let i = 0; i < polygon.length; i += 2) {
      least = Math.min(least, alongX * polygon[i] + alongY * polygon[i + 1]);
      greatest = Math.max(greatest, alongX * polygon[i] + alongY * polygon[i + 1]);
    }
  }
  return [least, greatest];
}

export const polygonRing = (polygon: Convex): Ring =>
  Array.from({ length: polygon.length / 2 }, (_, i) => [polygon[2 * i], polygon[2 * i + 1]]);
