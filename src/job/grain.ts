import type { Degrees } from '../geometry/types.ts';
import type { Rotation } from '../problem/types.ts';
import type { Part } from './parts.ts';

/** The listed angles of a part on a sheet whose grain runs in the given direction. */
export function anglesOn(
  { rotation, grain }: Pick<Part, 'rotation' | 'grain'>,
  sheetGrain: Degrees,
  mirrored: boolean,
): Rotation {
  if (rotation === 'free' || grain === undefined) return rotation;
  const aligned = sheetGrain - (mirrored ? 180 - grain : grain);
  return rotation.map((angle) => (((angle + aligned) % 360) + 360) % 360);
}
