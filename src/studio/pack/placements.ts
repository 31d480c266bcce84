import { poseMatrix, transformPoint } from '../../geometry/matrix.ts';
import type { Point } from '../../geometry/types.ts';
import { objectiveOf } from '../../problem/objective.ts';
import type { Layout, Placement, Problem, Rotation, SheetPose } from '../../problem/types.ts';
import { drawnWidth, withPins } from '../state/problem.ts';

/** A search may write a pinned pose back with other rounding, or a whole turn further. */
const SAME = 1e-9;
const FREE_TURN_STEP = 15;

const wrapped = (degrees: number) => ((degrees % 360) + 360) % 360;
const turnBetween = (a: number, b: number) => Math.min(wrapped(a - b), wrapped(b - a));

export function samePose(a: SheetPose, b: SheetPose): boolean {
  const apart = Math.hypot(a.x - b.x, a.y - b.y) > SAME * (1 + Math.hypot(a.x, a.y));
  return !apart && turnBetween(a.angle, b.angle) <= 360 * SAME && a.mirrored === b.mirrored && a.sheet === b.sheet;
}

export const isPinned = (problem: Problem, placement: Placement): boolean =>
  problem.items[placement.item].pins?.some((pin) => samePose(pin, placement)) ?? false;

/** The layout before any run: only the pins, in the container as it is drawn. */
export function pinnedLayout(problem: Problem): Layout {
  const { items, container } = problem;
  const placements = items.flatMap(({ pins = [] }, item) => pins.map((pin) => ({ ...pin, item })));
  const strip = objectiveOf(problem) === 'strip' && 'height' in container;
  return { placements, length: strip ? drawnWidth(container) : undefined };
}

/** Copies have no names, so the one meant is the nearest of its kind that is not pinned elsewhere. -1 if none is. */
function nearestCopy(problem: Problem, { placements }: Layout, to: Placement): number {
  let nearest = -1;
  let least = Infinity;
  placements.forEach((placement, index) => {
    if (placement.item !== to.item || placement.sheet !== to.sheet) return;
    const distance = samePose(placement, to) ? -1 : Math.hypot(placement.x - to.x, placement.y - to.y);
    if (distance < least && (distance < 0 || !isPinned(problem, placement))) [nearest, least] = [index, distance];
  });
  return nearest;
}

export interface Move {
  /** Absent for a copy that was waiting outside the layout. */
  readonly from?: Placement;
  /** Absent to take the copy out of the layout. */
  readonly to?: Placement;
  readonly pin: boolean;
}

export function movedLayout(problem: Problem, layout: Layout, { from, to }: Omit<Move, 'pin'>): Layout {
  const index = from ? nearestCopy(problem, layout, from) : -1;
  const at = index < 0 ? layout.placements.length : index;
  const placements = layout.placements.toSpliced(at, 1, ...(to ? [to] : []));
  return { placements, scale: layout.scale, length: layout.length };
}

export function movedPins(problem: Problem, { from, to, pin }: Move): Problem {
  const moved = to ?? from;
  if (!moved || !(pin || (from && isPinned(problem, from)))) return problem;
  const { item: index, ...pose } = moved;
  const item = problem.items[index];
  const others = (item.pins ?? []).filter((other) => !from || !samePose(other, from));
  const pins = pin && to ? [...others, pose] : others;
  return { ...problem, items: problem.items.with(index, withPins(item, pins)) };
}

export function nearestAllowed(rotation: Rotation, angle: number): number {
  if (rotation === 'free') return wrapped(angle);
  return rotation.reduce((best, other) => (turnBetween(other, angle) < turnBetween(best, angle) ? other : best));
}

/** The next allowed angle, counter-clockwise (1) or clockwise (-1). */
export function nextAllowed(rotation: Rotation, angle: number, direction: 1 | -1): number {
  if (rotation === 'free') return wrapped(angle + direction * FREE_TURN_STEP);
  const ahead = (other: number) => wrapped(direction * (other - angle)) || 360;
  return rotation.reduce((best, other) => (ahead(other) < ahead(best) ? other : best));
}

/** Turns or flips a placement while its own point `pivot` stays where it is. */
export function pivoted(placement: Placement, pivot: Point, change: { angle?: number; mirrored?: boolean }): Placement {
  const [x, y] = transformPoint(poseMatrix(placement), pivot);
  const turned = { ...placement, ...change, x: 0, y: 0 };
  const [dx, dy] = transformPoint(poseMatrix(turned), pivot);
  return { ...turned, x: x - dx, y: y - dy };
}
