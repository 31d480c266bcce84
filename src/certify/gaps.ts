import type { Matrix, Point } from '../geometry/types.ts';
import { type Convex, transformPolygon } from '../shape/convex.ts';
import type { Cover } from '../shape/types.ts';

/** A convex polygon, and a circle around it. */
export type Hull = Pick<Cover, 'hull' | 'x' | 'y' | 'radius'>;

export function placeHull({ hull, x, y, radius }: Hull, m: Matrix, unit: number): Hull {
  return {
    hull: transformPolygon(m, hull),
    x: m[0] * x + m[2] * y + m[4],
    y: m[1] * x + m[3] * y + m[5],
    radius: radius * unit,
  };
}

export const pointHull = ([x, y]: Point): Hull => ({ hull: [x, y], x, y, radius: 0 });

/** How far `a` lies beyond `b` along a unit vector. Whatever the vector, their distance is at least that. */
function gapAlong(a: Convex, b: Convex, alongX: number, alongY: number): number {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < a.length; i += 2) {
    const reach = alongX * a[i] + alongY * a[i + 1];
    if (reach < least) least = reach;
  }
  for (let i = 0; i < b.length; i += 2) {
    const reach = alongX * b[i] + alongY * b[i + 1];
    if (reach > greatest) greatest = reach;
  }
  return least - greatest;
}

/** Measures the gaps between convex polygons. One instance is reused, since a proof takes many thousands. */
export class Gauge {
  /** After `measure`: x, y and the gap for each direction that was tried. */
  readonly axes: number[] = [];
  axesEnd = 0;
  private best = -Infinity;
  private keepAbove?: number;

  /**
   * A lower bound on the distance between two hulls, negative if they overlap. Short of `enough`, where it stops, the
   * bound is exact: the best direction is across an edge or between the nearest two vertices. With `keepAbove`, every
   * direction with a larger gap than that is tried, not only those that could be the best.
   */
  measure(a: Hull, b: Hull, enough: number, keepAbove?: number): number {
    this.axesEnd = 0;
    this.keepAbove = keepAbove;
    this.best = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) - a.radius - b.radius;
    if (this.best < enough) this.tryEdges(a, b, b.hull, 1, enough);
    if (this.best < enough) this.tryEdges(a, b, a.hull, -1, enough);
    if (this.best < enough && this.best > 0) this.tryVertices(a, b);
    return this.best;
  }

  private tryAxis(a: Hull, b: Hull, x: number, y: number): void {
    const length = Math.sqrt(x * x + y * y);
    // A hull holds its centre, so the gap is no larger than that between the centres.
    if (!(length > 1e-100) || x * (a.x - b.x) + y * (a.y - b.y) < (this.keepAbove ?? this.best) * length) return;
    const gap = gapAlong(a.hull, b.hull, x / length, y / length);
    this.axes[this.axesEnd++] = x / length;
    this.axes[this.axesEnd++] = y / length;
    this.axes[this.axesEnd++] = gap;
    if (gap > this.best) this.best = gap;
  }

  private tryEdges(a: Hull, b: Hull, edges: Convex, sense: 1 | -1, enough: number): void {
    for (let i = 0, previous = edges.length - 2; i < edges.length && this.best < enough; previous = i, i += 2) {
      this.tryAxis(a, b, sense * (edges[i + 1] - edges[previous + 1]), sense * (edges[previous] - edges[i]));
    }
  }

  private tryVertices(first: Hull, second: Hull): void {
    const a = first.hull;
    const b = second.hull;
    let nearestX = Infinity;
    let nearestY = Infinity;
    for (let i = 0; i < a.length; i += 2) {
      for (let j = 0; j < b.length; j += 2) {
        const x = a[i] - b[j];
        const y = a[i + 1] - b[j + 1];
        if (x * x + y * y >= nearestX * nearestX + nearestY * nearestY) continue;
        nearestX = x;
        nearestY = y;
      }
    }
    this.tryAxis(first, second, nearestX, nearestY);
  }
}
