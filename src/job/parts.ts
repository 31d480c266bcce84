import { InputError } from '../errors.ts';
import { offsetRings } from '../geometry/clip.ts';
import { ringArea } from '../geometry/rings.ts';
import type { Degrees, Ring } from '../geometry/types.ts';
import { untangleRings } from '../geometry/untangle.ts';
import { atPlace, itemPlace } from '../problem/place.ts';
import type { Item, Rotation, SheetPose } from '../problem/types.ts';
import { polygonShape, shapeOf } from '../shape/shape.ts';
import type { Shape } from '../shape/types.ts';

/** Of the diameter. */
const OUTLINE_TOLERANCE = 1e-4;
const ALONG_THE_GRAIN = [0, 180];

export interface Part extends Pick<Item, 'material' | 'grain'> {
  /** Index in the problem's `items`. */
  readonly item: number;
  readonly name: string;
  readonly shape: Shape;
  /** What placing one copy gains. Layouts are ranked by the sum, and the searches trade parts by it. */
  readonly worth: number;
  readonly count: number;
  /** With a `grain`, these count from the sheet's: see `anglesOn`. */
  readonly rotation: Rotation;
  readonly tilt: Degrees;
  /** The values that `mirrored` may take. */
  readonly sides: readonly boolean[];
  /** Present if the order fixes how many copies lie on each side. */
  readonly perSide?: readonly [plain: number, mirrored: number];
  readonly pins: readonly SheetPose[];
  readonly priority: number;
  readonly filler: boolean;
  /** Covers the holes that have to stay empty. */
  readonly emptyHoles?: Shape;
}

export const largestDiameter = (parts: readonly Part[]): number =>
  parts.reduce((largest, { shape }) => Math.max(largest, shape.diameter), 0);

/** Covers what the outline's outer rings, or its holes, enclose. Undefined if there are none. */
export function enclosedBy(shape: Shape, rings: 'outer rings' | 'holes'): Shape | undefined {
  const tolerance = OUTLINE_TOLERANCE * shape.diameter;
  const chosen = shape.outline(tolerance).flatMap((ring): Ring[] => {
    if (ringArea(ring) > 0) return rings === 'holes' ? [] : [ring];
    return rings === 'holes' ? [ring.toReversed()] : [];
  });
  if (chosen.length === 0) return undefined;
  return polygonShape(offsetRings(untangleRings(chosen), shape.polygonal ? 0 : 2 * tolerance, tolerance));
}

function sidesOf({ count = 1, mirror, mirroredCount, pins = [] }: Item): Pick<Part, 'sides' | 'perSide'> {
  if (mirroredCount === undefined) return { sides: mirror ? [false, true] : [false] };
  if (mirroredCount > count)
    throw new InputError(`its mirroredCount (${mirroredCount}) is above its count (${count}).`);
  const perSide = [count - mirroredCount, mirroredCount] as const;
  for (const side of [false, true]) {
    const pinned = pins.filter(({ mirrored }) => mirrored === side).length;
    if (pinned <= perSide[+side]) continue;
    const which = side ? 'mirrored' : 'unmirrored';
    throw new InputError(`it has more ${which} pins (${pinned}) than ${which} copies (${perSide[+side]}).`);
  }
  return { sides: [false, true].filter((side) => perSide[+side] > 0 || (count === 0 && !side)), perSide };
}

export function compilePart(spec: Item, item: number): Part {
  const { name, count = 1, pins = [], material, grain, tilt = 0, priority = 0, filler = false } = spec;
  const place = itemPlace(item, name);
  return atPlace(place, () => {
    if (pins.length > count) throw new InputError(`it has more pins (${pins.length}) than copies (${count}).`);
    const shape = shapeOf(spec.shape);
    const rotation = spec.rotation ?? (grain === undefined ? 'free' : ALONG_THE_GRAIN);
    const emptyHoles = spec.solid ? enclosedBy(shape, 'holes') : undefined;
    const order = { material, grain, tilt, priority, filler, emptyHoles, ...sidesOf(spec) };
    return { item, name: name ?? place, shape, worth: shape.area, count, rotation, pins, ...order };
  });
}
