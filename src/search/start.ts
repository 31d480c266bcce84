import { certifySteps } from '../certify/certify.ts';
import type { Steps } from '../engines/context.ts';
import { degreesApart } from '../geometry/matrix.ts';
import { gapOf } from '../job/gap.ts';
import { anglesOn } from '../job/grain.ts';
import type { Job } from '../job/job.ts';
import { roomyLength, sheetCount } from '../job/measure.ts';
import type { Part } from '../job/parts.ts';
import { kindOf, kindsOf, type SheetKind, sized, sizeOf, takes } from '../job/sheets.ts';
import type { Layout, Placement, SheetPose } from '../problem/types.ts';

/** In degrees. */
const SAME_ANGLE = 1e-7;

/** A copy of a layout with only what its objective needs, in the order and form of a result file. */
export function tidyLayout(job: Job, layout: Layout): Layout {
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const tidy = layout.placements.map(({ item, x, y, angle, mirrored, sheet }) => ({
    item,
    x: x + 0,
    y: y + 0,
    angle: angle + 0,
    mirrored,
    sheet,
  }));
  const isUncut = job.sheet.rollHeight !== undefined && layout.length === undefined;
  const sheetKinds = job.rack && { sheetKinds: layout.sheetKinds?.slice(0, sheetCount(layout)) };
  const gap = job.goal.widensGap && { gap: gapOf(job, layout) };
  return { ...sheetKinds, ...gap, ...sized(job, isUncut ? roomyLength(job, layout) : sizeOf(job, layout), tidy) };
}

function isAllowed(job: Job, kind: SheetKind, part: Part, { angle, mirrored }: SheetPose): boolean {
  const angles = anglesOn(part, kind.grain, mirrored);
  const mayTurn = angles === 'free' || angles.some((allowed) => degreesApart(angle, allowed) < part.tilt + SAME_ANGLE);
  return mayTurn && part.sides.includes(mirrored) && takes(job, kind, part);
}

/** Each sheet keeps its kind while the stock lasts. Otherwise it gets the largest that takes its pins, if it has any. */
function kindsFor(job: Job, start: Layout, pins: readonly Placement[]): (number | undefined)[] {
  const kinds = kindsOf(job);
  const left = kinds.map(({ stock }) => stock);
  const largestFirst = [...kinds.keys()].sort((a, b) => kinds[b].shape.area - kinds[a].shape.area);
  const pinnedSheets = sheetCount({ placements: pins });
  return Array.from({ length: Math.max(sheetCount(start), pinnedSheets) }, (_, sheet) => {
    const own = pins.filter((pin) => pin.sheet === sheet);
    const suits = (kind = -1) => left[kind] > 0 && own.every(({ item }) => takes(job, kinds[kind], job.parts[item]));
    const given = job.rack ? start.sheetKinds?.[sheet] : 0;
    const kind = suits(given) ? given : sheet < pinnedSheets ? (largestFirst.find(suits) ?? 0) : undefined;
    if (kind !== undefined) left[kind]--;
    return kind;
  });
}

function nearestTo(pin: SheetPose, copies: readonly SheetPose[]): number {
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i < copies.length && least > 0; i++) {
    const { x, y, sheet } = copies[i];
    const squared = sheet === pin.sheet ? (x - pin.x) ** 2 + (y - pin.y) ** 2 : Infinity;
    if (squared < least) [nearest, least] = [i, squared];
  }
  return nearest;
}

/** Each pin takes the nearest copy that no earlier pin took. */
function copiesAtPins(job: Job, placements: readonly Placement[]): Map<Placement, Placement> {
  const moved = new Map<Placement, Placement>();
  for (const { item, pins } of job.parts) {
    const copies = pins.length > 0 ? placements.filter((placement) => placement.item === item) : [];
    for (const pin of pins) {
      const pinned = { item, ...pin };
      moved.set(copies.splice(nearestTo(pin, copies), 1)[0] ?? pinned, pinned);
    }
  }
  return moved;
}

/** Makes an earlier layout obey the rules of a job that may have changed since. Its parts may still overlap. */
export function adaptStart(job: Job, start: Layout): Layout {
  const known = start.placements.filter(({ item }) => item < job.parts.length).map((placement) => ({ ...placement }));
  const pinned = copiesAtPins(job, known);
  const kinds = kindsFor(job, { ...start, placements: known }, [...pinned.values()]);
  // Sheets that have lost their kind go, with their parts. None of them lies before a pin's.
  const sheetKinds = kinds.filter((kind) => kind !== undefined);
  let kept = 0;
  const numbers = kinds.map((kind) => (kind === undefined ? -1 : kept++));
  const room = job.parts.map(({ count, pins }) => count - pins.length);
  const sideRoom = job.parts.map(({ perSide = [Infinity, Infinity], pins }) =>
    perSide.map((most, side) => most - pins.filter(({ mirrored }) => +mirrored === side).length),
  );
  const placements = [...new Set([...known, ...pinned.keys()])].flatMap((placement) => {
    const { item, mirrored } = placement;
    const sheet = numbers[placement.sheet];
    const isKept = () =>
      sheet >= 0 &&
      isAllowed(job, kindOf(job, { sheetKinds }, sheet), job.parts[item], placement) &&
      sideRoom[item][+mirrored]-- > 0 &&
      room[item]-- > 0;
    return pinned.get(placement) ?? (isKept() ? { ...placement, sheet } : []);
  });
  return tidyLayout(job, { ...start, placements, sheetKinds });
}

/** Why the pinned copies alone are no valid layout, if they are not. */
export function* pinFault(job: Job, start?: Layout): Steps<string | undefined> {
  const pins = adaptStart(job, { sheetKinds: start?.sheetKinds, placements: [] });
  if (pins.placements.length === 0) return undefined;
  // With the other parts in place, the tolerance may be as coarse as the job's.
  const { faults } = yield* certifySteps(job, pins, { tolerance: job.tolerance });
  const mendedByScale = job.goal.resizes === 'scale' ? ['outside', 'margin'] : [];
  const fault = faults.find(({ kind, proved }) => proved && !mendedByScale.includes(kind) && kind !== 'filler');
  return fault && `The pinned parts cannot stay where they are. ${fault.message}`;
}
