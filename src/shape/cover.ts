import { boxHeight, boxWidth, splitBox } from '../geometry/box.ts';
import type { Box } from '../geometry/types.ts';
import { boxPolygon, type Convex, polygonBox } from './convex.ts';
import type { Cover, Region } from './types.ts';

/** A convex polygon around a region's points in the cell: empty if there are none, 'solid' if they fill it. */
export type Wrap = (cell: Box) => Convex | 'solid';

/** Once covers have grown this many nodes, all are let go, to grow again where they are needed. */
const MAX_KEPT_NODES = 250_000;
let keptRoots = new WeakMap<Wrap, Cover | undefined>();
let keptNodes = 0;

/** Gives the same root each time, as far as memory allows. */
export function keptCover(cell: Box, wrap: Wrap): () => Cover | undefined {
  return () => {
    if (keptNodes > MAX_KEPT_NODES) {
      keptRoots = new WeakMap();
      keptNodes = 0;
    }
    if (!keptRoots.has(wrap)) keptRoots.set(wrap, growCover(cell, wrap));
    return keptRoots.get(wrap);
  };
}

class CoverNode implements Cover {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  private halves?: readonly Cover[];

  constructor(
    readonly cell: Box,
    readonly hull: Convex,
    readonly solid: boolean,
    private readonly wrap: Wrap,
  ) {
    keptNodes++;
    const { minX, minY, maxX, maxY } = polygonBox(hull);
    this.x = (minX + maxX) / 2;
    this.y = (minY + maxY) / 2;
    let squared = 0;
    for (let i = 0; i < hull.length; i += 2) {
      squared = Math.max(squared, (hull[i] - this.x) ** 2 + (hull[i + 1] - this.y) ** 2);
    }
    this.radius = Math.sqrt(squared) * (1 + 2 ** -50);
  }

  children(): readonly Cover[] {
    if (!this.halves) {
      const box = polygonBox(this.hull);
      this.halves = splitBox(box, boxWidth(box) >= boxHeight(box))
        .map((half) => (this.solid ? solidCover(half) : growCover(half, this.wrap)))
        .filter((half) => half !== undefined);
    }
    return this.halves;
  }
}

/** The longer side of a node's cell. The hull's own size can mislead: a sliver in a large cell may be all doubt. */
export const cellSize = ({ cell }: Cover): number => Math.max(boxWidth(cell), boxHeight(cell));

const fillCell: Wrap = () => 'solid';

/** The cover of a whole box. */
export const solidCover = (cell: Box): Cover => new CoverNode(cell, boxPolygon(cell), true, fillCell);

export function growCover(cell: Box, wrap: Wrap): Cover | undefined {
  const hull = wrap(cell);
  if (hull === 'solid') return solidCover(cell);
  return hull.length > 0 ? new CoverNode(cell, hull, false, wrap) : undefined;
}

/**
 * An upper bound on a convex function over a covered region, or -Infinity if the region turns out to be empty.
 * If the function changes no faster than distance does, the bound is within about three times `accuracy`.
 */
export function highestValue(
  root: Cover,
  region: Pick<Region, 'contains'>,
  value: (x: number, y: number) => number,
  accuracy: number,
): number {
  // A value that the region is known, or as good as known, to reach. It only decides when to stop.
  let reached = -Infinity;
  const rate = (node: Cover) => {
    const { hull } = node;
    let best = 0;
    for (let i = 2; i < hull.length; i += 2)
      if (value(hull[i], hull[i + 1]) > value(hull[best], hull[best + 1])) best = i;
    const top = value(hull[best], hull[best + 1]);
    const inward = Math.min(1, accuracy / node.radius);
    const x = hull[best] + inward * (node.x - hull[best]);
    const y = hull[best + 1] + inward * (node.y - hull[best + 1]);
    if (top > reached && (cellSize(node) <= accuracy || region.contains(x, y))) reached = top;
    return { node, top };
  };
  const highestLast = (nodes: readonly Cover[]) => nodes.map(rate).sort((a, b) => a.top - b.top);
  let bound = -Infinity;
  const open = [rate(root)];
  for (let next = open.pop(); next; next = open.pop()) {
    if (next.top <= reached + accuracy) bound = Math.max(bound, next.top);
    else open.push(...highestLast(next.node.children()));
  }
  return bound;
}
