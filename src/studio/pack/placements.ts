import { degreesApart, poseMatrix, transformPoint } from '../../geometry/matrix.ts';
import type { Degrees, Point } from '../../geometry/types.ts';
import { anglesOn } from '../../job/grain.ts';
import { isAtPin, pinnedPlacements } from '../../job/pins.ts';
import type { Item, Layout, Placement, Problem, Rotation, SheetPose } from '../../problem/types.ts';
import { copiesOf, rotationOf, suits } from '../state/problem.ts';
import { goalViewOf } from './goals.ts';

const FREE_TURN_STEP = 15;
/** In degrees: rounding may leave a part this far from the angle that it was turned to. */
const ALREADY_THERE = 1e-6;
const MOST_KINDS_SHOWN = 12;

const wrapped = (degrees: number) => ((degrees % 360) + 360) % 360;

/** The layout before any run: only the pins, in the container as it is drawn. Of a rack, a sheet of each kind on offer. */
export function pinnedLayout(problem: Problem): Layout {
  const { items, rack } = problem;
  const placements = pinnedPlacements(items);
  const layout = goalViewOf(problem).sized(problem, { placements });
  if (!rack) return layout;
  const { sheetKinds: pinned = [] } = layout;
  const offered = [...rack.keys()].filter(
    (kind) => !pinned.includes(kind) && rack[kind].stock !== 0 && items.some((item) => suits(rack[kind], item)),
  );
  return { ...layout, sheetKinds: [...pinned, ...offered.slice(0, MOST_KINDS_SHOWN)] };
}

export const hasCopyAt = ({ placements }: Layout, item: number, pose: SheetPose): boolean =>
  placements.some((placement) => placement.item === item && isAtPin(placement, pose));

/** The angles that a part may take on one side up, on a sheet with this grain. Its tilt comes on top. */
export const listedAngles = (item: Item, sheetGrain: Degrees = 0, mirrored = false): Rotation =>
  anglesOn({ rotation: rotationOf(item), grain: item.grain }, sheetGrain, mirrored);

/** How many more copies may lie plain, and how many mirrored, beside these. */
export function sidesLeft(item: Item, placed: readonly SheetPose[]): [plain: number, mirrored: number] {
  const { mirroredCount, mirror } = item;
  if (mirroredCount === undefined) return [Infinity, mirror ? Infinity : 0];
  const flipped = placed.filter(({ mirrored }) => mirrored).length;
  return [copiesOf(item) - mirroredCount - (placed.length - flipped), mirroredCount - flipped];
}

export function nearestAllowed(rotation: Rotation, angle: Degrees, tilt: Degrees = 0): Degrees {
  if (rotation === 'free') return wrapped(angle);
  const listed = rotation.reduce((best, other) =>
    degreesApart(other, angle) < degreesApart(best, angle) ? other : best,
  );
  const off = wrapped(angle - listed + 180) - 180;
  return tilt > 0 ? listed + Math.max(-tilt, Math.min(tilt, off)) : listed;
}

/** The next allowed angle, counter-clockwise (1) or clockwise (-1). With a tilt, its two ends are stops too. */
export function nextAllowed(rotation: Rotation, angle: Degrees, direction: 1 | -1, tilt: Degrees = 0): Degrees {
  if (rotation === 'free') return wrapped(angle + direction * FREE_TURN_STEP);
  const stops = tilt > 0 ? rotation.flatMap((listed) => [listed - tilt, listed, listed + tilt]) : rotation;
  const ahead = (other: number) =>
    degreesApart(other, angle) < ALREADY_THERE ? 360 : wrapped(direction * (other - angle));
  return stops.reduce((best, other) => (ahead(other) < ahead(best) ? other : best));
}

/** Turns or flips a placement while its own point `pivot` stays where it is. */
export function pivoted(placement: Placement, pivot: Point, change: { angle?: number; mirrored?: boolean }): Placement {
  const [x, y] = transformPoint(poseMatrix(placement), pivot);
  const turned = { ...placement, ...change, x: 0, y: 0 };
  const [dx, dy] = transformPoint(poseMatrix(turned), pivot);
  return { ...turned, x: x - dx, y: y - dy };
}
