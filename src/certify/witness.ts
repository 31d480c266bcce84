import type { Point } from '../geometry/types.ts';
import { centreOfPolygon, polygonRing } from '../shape/convex.ts';
import { cellSize } from '../shape/cover.ts';
import { type Cover, INSIDE, type Region } from '../shape/types.ts';
import type { BodyPair, ExactBody } from './body.ts';
import type { Effort } from './effort.ts';
import { pointHull } from './gaps.ts';

/** A point must be deeper than it has to be by this share, or proving it is not worth the effort. */
const DEPTH_RESOLUTION = 1 / 512;

const regionOf = ({ shape, negated }: ExactBody): Region => (negated ? shape.complement : shape);

/** Whether a point of the pair's frame is proved to lie more than `depth` inside the second body. */
export function isDeepInSecond(pair: BodyPair, [x, y]: Point, depth: number, effort: Effort): boolean {
  const { contains } = regionOf(pair.second);
  const looksDeep =
    contains(x + depth, y) && contains(x - depth, y) && contains(x, y + depth) && contains(x, y - depth);
  if (!looksDeep) return false;
  const point = pointHull([x, y]);
  const enough = depth + 2 * pair.rounding;
  const open = pair.coversAround(pair.second);
  for (let node = open.pop(); node; node = open.pop()) {
    if (effort.measure(point, node, enough) >= enough) continue;
    if (node.solid || cellSize(node) < DEPTH_RESOLUTION * depth || effort.exhausted) return false;
    open.push(...node.children());
  }
  return true;
}

/**
 * A point proved to be in the body: the middle or a corner of the node's hull or, with more `tries`, of one below it.
 * Depth first, since the last hair of a cusp is many halvings thinner than the cell that it runs through.
 */
export function witnessIn(body: ExactBody, root: Cover, tries: number, effort: Effort): Point | undefined {
  const { contains, classify } = regionOf(body);
  const isProved = ([x, y]: Point) => contains(x, y) && classify(x, y, x, y) === INSIDE;
  const open = [root];
  for (let left = tries, node = open.pop(); node && left > 0; left--, node = open.pop()) {
    effort.spend(1);
    const middle = centreOfPolygon(node.hull);
    const witness = node.solid ? middle : [middle, ...polygonRing(node.hull)].find(isProved);
    if (witness) return witness;
    if (left > 1) open.push(...node.children());
  }
  return undefined;
}
