import { windingNumber } from '../../geometry/rings.ts';
import type { Point, Ring } from '../../geometry/types.ts';

/** Whether a point lies on the material of outlines whose holes run the other way round. */
export const ringsHold = (rings: readonly Ring[], [x, y]: Point): boolean =>
  rings.reduce((winding, ring) => winding + windingNumber(ring, x, y), 0) !== 0;
