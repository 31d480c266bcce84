import { poseMatrix, transformPoint } from '../geometry/matrix.ts';
import type { Layout } from '../problem/types.ts';
import { evennessOf, gapOf } from './gap.ts';
import type { Job } from './job.ts';
import { largestDiameter } from './parts.ts';
import { splitSheets } from './placements.ts';
import { outranks, type Rank } from './rank.ts';
import { sheetOf, sizeOf, type UsedSheet } from './sheets.ts';
import { isTilted } from './squareOn.ts';

/** Of the largest diameter. */
const REACH_STEP = 1e-4;
/** Tilting parts has to save this share of a length. */
const TILT_PENALTY = 0.005;

const withTiltPenalty = (length: number, tilted: number) => (tilted > 0 ? length / (1 - TILT_PENALTY) : length);

export const sheetCount = ({ placements }: Layout): number =>
  placements.reduce((count, { sheet }) => Math.max(count, sheet + 1), 0);

export const placedArea = (job: Job, { placements }: Layout): number =>
  placements.reduce((sum, { item }) => sum + job.parts[item].shape.area, 0);

export const placedWorth = (job: Job, { placements }: Layout): number =>
  placements.reduce((sum, { item }) => sum + job.parts[item].worth, 0);

const sumOverSheets = (job: Job, layout: Layout, of: (sheet: UsedSheet) => number) =>
  Array.from({ length: sheetCount(layout) }, (_, i) => of(sheetOf(job, layout, i))).reduce((sum, one) => sum + one, 0);

export const costOf = (job: Job, layout: Layout): number => sumOverSheets(job, layout, ({ kind }) => kind.cost);

export function densityOf(job: Job, layout: Layout): number {
  if (layout.placements.length === 0) return 0;
  return placedArea(job, layout) / sumOverSheets(job, layout, ({ shape, scale }) => shape.area * scale ** 2);
}

/** The largest x of any part, to within a thousandth of its diameter. */
export function rightmostReach(job: Job, { placements }: Layout): number {
  let reach = -Infinity;
  for (const placement of placements) {
    const { shape } = job.parts[placement.item];
    const matrix = poseMatrix(placement);
    for (const ring of shape.outline(shape.diameter / 1000)) {
      for (const point of ring) reach = Math.max(reach, transformPoint(matrix, point)[0]);
    }
  }
  return reach;
}

/** The priorities of the ordered parts, highest first. */
export const prioritiesOf = ({ parts }: Job): number[] =>
  [...new Set(parts.flatMap(({ priority, filler }) => (filler ? [] : priority)))].sort((a, b) => b - a);

/**
 * For many sheets: their cost and number, then how far the last one's parts reach. On a rack every material leaves an
 * offcut, so all sheets' reaches come next. Last, the area on the last one.
 */
function sheetFigures(job: Job, ordered: Layout, tilted: number): number[] {
  const sheets = sheetCount(ordered);
  const last = { placements: ordered.placements.filter(({ sheet }) => sheet === sheets - 1) };
  const { minX } = sheetOf(job, ordered, sheets - 1).shape.bounds;
  const reach = withTiltPenalty(Math.max(0, rightmostReach(job, last) - minX), tilted);
  // Reaches that differ by less than they are measured to leave the same offcut.
  const step = REACH_STEP * largestDiameter(job.parts);
  const allReaches = job.rack
    ? splitSheets(ordered).reduce((sum, own) => sum + Math.max(0, rightmostReach(job, own)), 0)
    : 0;
  return [
    costOf(job, ordered),
    sheets,
    Math.round(reach / step),
    Math.round(allReaches / step),
    Math.sign(tilted),
    placedArea(job, last),
  ];
}

/** The most worth of each priority in turn, then what the goal lowers or raises, then the most fillers, and the fewest tilted parts. */
export function rankOf(job: Job, layout: Layout): Rank {
  const { resizes, manySheets, widensGap } = job.goal;
  const worth = new Map(prioritiesOf(job).map((priority) => [priority, 0]));
  const ordered = { ...layout, placements: layout.placements.filter(({ item }) => !job.parts[item].filler) };
  for (const { item } of ordered.placements) {
    const part = job.parts[item];
    worth.set(part.priority, (worth.get(part.priority) ?? 0) - part.worth);
  }
  const fillers = { placements: layout.placements.filter(({ item }) => job.parts[item].filler) };
  const tilted = resizes === 'scale' ? 0 : ordered.placements.filter((at) => isTilted(job.parts[at.item], at)).length;
  const lowered = manySheets
    ? sheetFigures(job, ordered, tilted)
    : [resizes ? withTiltPenalty(sizeOf(job, layout), tilted) : 0];
  // Where pins fix the gap, the other parts can still lie more or less evenly.
  const raised = widensGap ? [gapOf(job, layout), evennessOf(job, ordered)] : [];
  return [...worth.values(), ...lowered, ...raised.map((figure) => -figure), -placedWorth(job, fillers), tilted];
}

/** A length of roll that holds the layout with room to spare. */
export function roomyLength(job: Job, layout: Layout): number {
  return Math.max(0, rightmostReach(job, layout)) + job.margin + largestDiameter(job.parts) / 100;
}

export const isBetter = (job: Job, layout: Layout, than: Layout | undefined): boolean =>
  !than || outranks(rankOf(job, layout), rankOf(job, than));
