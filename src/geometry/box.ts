import type { Box, Point } from './types.ts';

export function boxAround(points: Iterable<Point>): Box {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (const [x, y] of points) {
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return { minX, minY, maxX, maxY };
}

export const pointBox = (point: Point): Box => ({ minX: point[0], minY: point[1], maxX: point[0], maxY: point[1] });

export const boxWidth = (box: Box): number => box.maxX - box.minX;
export const boxHeight = (box: Box): number => box.maxY - box.minY;
export const boxDiagonal = (box: Box): number => Math.hypot(boxWidth(box), boxHeight(box));
export const boxCentre = (box: Box): Point => [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];

export const boxCorners = ({ minX, minY, maxX, maxY }: Box): Point[] => [
  [minX, minY],
  [maxX, minY],
  [maxX, maxY],
  [minX, maxY],
];

export const joinBoxes = (boxes: readonly Box[]): Box => boxAround(boxes.flatMap(boxCorners));

/** The part that two boxes share, if they meet. */
export const commonBox = (a: Box, b: Box): Box => ({
  minX: Math.max(a.minX, b.minX),
  minY: Math.max(a.minY, b.minY),
  maxX: Math.min(a.maxX, b.maxX),
  maxY: Math.min(a.maxY, b.maxY),
});

/** Cuts a box in two, `share` of the way along x or along y. */
export function splitBox({ minX, minY, maxX, maxY }: Box, alongX: boolean, share = 0.5): [Box, Box] {
  const x = minX + share * (maxX - minX);
  const y = minY + share * (maxY - minY);
  return [
    { minX, minY, maxX: alongX ? x : maxX, maxY: alongX ? maxY : y },
    { minX: alongX ? x : minX, minY: alongX ? minY : y, maxX, maxY },
  ];
}

export function growBox({ minX, minY, maxX, maxY }: Box, by: number): Box {
  return { minX: minX - by, minY: minY - by, maxX: maxX + by, maxY: maxY + by };
}

export function boxesMeet(a: Box, b: Box, gap = 0): boolean {
  return a.minX - gap <= b.maxX && b.minX - gap <= a.maxX && a.minY - gap <= b.maxY && b.minY - gap <= a.maxY;
}

/** The largest coordinate in the box, which rounding errors are proportional to. */
export const magnitudeOf = ({ minX, minY, maxX, maxY }: Box): number => Math.max(-minX, -minY, maxX, maxY);
