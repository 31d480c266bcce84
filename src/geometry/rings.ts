import { boxAround } from './box.ts';
import { determinant, transformPoint } from './matrix.ts';
import { distance } from './points.ts';
import type { Box, FillRule, Matrix, Point, Ring } from './types.ts';

/** Positive for a counter-clockwise ring. */
export function ringArea(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const [originX, originY] = ring[0];
    twice += (ring[i - 1][0] - originX) * (ring[i][1] - originY) - (ring[i][0] - originX) * (ring[i - 1][1] - originY);
  }
  return twice / 2;
}

export const ringsArea = (rings: readonly Ring[]): number => rings.reduce((sum, ring) => sum + ringArea(ring), 0);

export const ringsBox = (rings: readonly Ring[]): Box => boxAround(rings.flat());

/** Keeps the material on the left, also under mirroring. */
export function transformRings(rings: readonly Ring[], matrix: Matrix): Ring[] {
  return rings.map((ring) => {
    const moved = ring.map((point) => transformPoint(matrix, point));
    return determinant(matrix) < 0 ? moved.reverse() : moved;
  });
}

export function windingNumber(ring: Ring, x: number, y: number): number {
  let winding = 0;
  for (let i = 0, previous = ring.length - 1; i < ring.length; previous = i++) {
    const a = ring[previous];
    const b = ring[i];
    if (a[1] <= y === b[1] <= y) continue;
    if (x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) winding += b[1] > a[1] ? 1 : -1;
  }
  return winding;
}

export const isFilled = (winding: number, fillRule: FillRule): boolean =>
  fillRule === 'evenodd' ? (winding & 1) === 1 : winding !== 0;

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const px = point[0] - from[0];
  const py = point[1] - from[1];
  const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2);
}

/** Douglas-Peucker: keeps a subset of the points, and no dropped one lies further than `tolerance` from the result. */
export function simplifyRing(ring: Ring, tolerance: number): Ring {
  if (ring.length <= 3) return ring;
  // An extreme point is a true corner, so anchoring there leaves no needless vertex.
  const first = ring.reduce(
    (best, [x, y], i) => (x + y / Math.E < ring[best][0] + ring[best][1] / Math.E ? i : best),
    0,
  );
  const loop = [...ring.slice(first), ...ring.slice(0, first + 1)];
  const kept = new Uint8Array(loop.length);
  kept[0] = 1;
  const spans = [[0, ring.length]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [from, to] = span;
    let farthest = -1;
    let reach = tolerance;
    for (let i = from + 1; i < to; i++) {
      const candidate = distanceToSegment(loop[i], loop[from], loop[to]);
      if (candidate > reach) [farthest, reach] = [i, candidate];
    }
    if (farthest < 0) continue;
    kept[farthest] = 1;
    spans.push([from, farthest], [farthest, to]);
  }
  const simple = loop.filter((_, i) => kept[i]);
  return simple.length >= 3 ? simple : ring;
}

/** Counter-clockwise. */
export function convexHull(points: readonly Point[]): Ring {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (ordered: readonly Point[]) => {
    const chain: Point[] = [];
    for (const point of ordered) {
      while (chain.length >= 2 && ringArea([chain[chain.length - 2], chain[chain.length - 1], point]) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.toReversed())];
}

export const ringsPerimeter = (rings: readonly Ring[]): number =>
  rings.flatMap((ring) => ring.map((point, i) => distance(point, ring.at(i - 1) ?? point))).reduce((a, b) => a + b, 0);
