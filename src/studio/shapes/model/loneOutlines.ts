import { boxAround, boxDiagonal, boxesMeet, growBox } from '../../../geometry/box.ts';
import { indexBoxes } from '../../../geometry/boxIndex.ts';
import { flattenContour } from '../../../geometry/curves.ts';
import { windingNumber } from '../../../geometry/rings.ts';
import type { Contour } from '../../../geometry/types.ts';
import { boxOf } from './hits.ts';

/** Outlines are compared as polygons that stray from them by this share of their size. */
const ROUGHNESS = 1e-3;

/**
 * For each outline, whether it surely neither touches nor surrounds another, as a hole in a plate does not.
 * Outlines that come within `gap` of each other count as touching.
 */
export function loneOutlines(contours: readonly Contour[], gap: number): boolean[] {
  const outlines = contours.map((contour, owner) => {
    const tolerance = Math.max(gap, ROUGHNESS * boxDiagonal(boxOf(contour)));
    const ring = flattenContour(contour, tolerance);
    const edges = ring.map((from, i) => {
      const box = growBox(boxAround([from, ring[(i + 1) % ring.length]]), tolerance + gap);
      return { owner, from, box };
    });
    return { ring, edges, box: growBox(boxOf(contour), gap) };
  });
  const allEdges = outlines.flatMap(({ edges }) => edges);
  const edgesNear = indexBoxes(allEdges.map(({ box }) => box));
  return outlines.map(({ ring, edges, box }, own) =>
    edgesNear(box).every((found) => {
      const other = allEdges[found];
      if (other.owner === own) return true;
      return windingNumber(ring, ...other.from) === 0 && !edges.some((edge) => boxesMeet(edge.box, other.box));
    }),
  );
}
