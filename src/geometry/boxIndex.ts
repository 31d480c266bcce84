import Flatbush from 'flatbush';
import { boxesMeet } from './box.ts';
import type { Box } from './types.ts';

/** Up to this many boxes are quicker to scan than to index. */
const FEW = 24;

/** Gives the positions of the boxes that come within `reach` of a box, in no particular order. */
export type BoxSearch = (box: Box, reach?: number) => number[];

function scanBoxes(boxes: readonly Box[]): BoxSearch {
  return (box, reach = 0) => {
    const found: number[] = [];
    for (let i = 0; i < boxes.length; i++) if (boxesMeet(box, boxes[i], reach)) found.push(i);
    return found;
  };
}

export function indexBoxes(boxes: readonly Box[]): BoxSearch {
  if (boxes.length <= FEW) return scanBoxes(boxes);
  const tree = new Flatbush(boxes.length);
  for (const { minX, minY, maxX, maxY } of boxes) tree.add(minX, minY, maxX, maxY);
  tree.finish();
  return (box, reach = 0) => tree.search(box.minX - reach, box.minY - reach, box.maxX + reach, box.maxY + reach);
}
