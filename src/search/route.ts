// Which engines search a job, in what order and for how long. docs/auto.md gives the same as a table.

import type { EngineName } from '../engines/engines.ts';
import { convexHull, ringArea, ringsArea } from '../geometry/rings.ts';
import { isDisc, isResizable, turnsFreely, wantedArea, wantedCopies, wantedParts } from '../job/demand.ts';
import { seeksAnyFit } from '../job/goal.ts';
import type { Job } from '../job/job.ts';
import type { Part } from '../job/parts.ts';
import { isUprightRectangle } from '../job/sheets.ts';
import { canTilt } from '../job/squareOn.ts';
import type { StrategyName } from './strategies.ts';

/** Times are shares of the budget, but for `seconds`. A stage with no limit lasts until its engines end. */
export interface Stage {
  /** Several run by turns, for equal times. One that has run before goes on where it stopped. */
  readonly engines: readonly EngineName[];
  /** This one has `weight` times the time of another, unless it made this thread's latest gain. */
  readonly outsider?: { readonly engine: EngineName; readonly weight: number };
  readonly until?: number;
  /** It also ends this long after its first engine first ran. */
  readonly seconds?: number;
  /** When its engines plan to have handed over their best, if before the end. */
  readonly finishBy?: number;
  /** Its engines begin at the best layout so far, rather than at the first. */
  readonly fromBest?: boolean;
  /** It is skipped unless the stage before it bettered the layout. */
  readonly onlyAfterGain?: boolean;
}

/** Beyond this many parts, moving all at once costs more than it gains. */
const MOST_CONTINUOUS_PARTS = 400;
const MOST_CRYSTAL_COPIES = 2000;
const FEW_KINDS = 3;
/** An opening for either search, and where the tables hand freely turning parts on. */
const OPENING = 0.15;
const TURNING_FROM = 0.55;
/** Too many copies for the continuous search to hop among still gain from its crystals. */
const CRYSTALS_UNTIL = 0.6;
/** Most jobs are done before crowding would pay. A given layout gets longer to be mended, before a fresh one is made. */
const QUICK = { seconds: 1, until: 0.5 };
const MENDING = { seconds: 2, until: 0.5 };

/** Rectangles have this long to themselves, and so has the search for one sheet to repeat. */
const RECTANGLES_UNTIL = 0.5;
const REPEATING_UNTIL = 0.7;
const RELAY_UNTIL = 0.85;
/** On sheets a near miss costs a whole one, so the square-on search has longer. */
const SQUARE_ON = { leastArea: 0.75, until: 0.2, untilOnSheets: 0.4 };
/** Boxes that trail may yet save a whole sheet, but on a roll they seldom catch up. */
const BLOCKS_WEIGHT = { onSheets: 0.15, onRolls: 0.02 };

const GREEDY: Stage = { engines: ['greedy'] };
const BLOCKS: Stage = { engines: ['blocks'], seconds: 1, until: 0.3 };

const isSmall = (job: Job) => wantedCopies(job) <= MOST_CONTINUOUS_PARTS;

function isConvex({ shape }: Part): boolean {
  const outline = shape.outline(shape.diameter / 200);
  return ringsArea(outline) > 0.99 * ringArea(convexHull(outline.flat()));
}

/** Such parts slide into place under pressure; interlocking ones need the tables' long jumps. */
function slidesEasily(job: Job): boolean {
  const parts = wantedParts(job);
  return parts.every(isDisc) || (job.goal.resizes === 'scale' && parts.length <= FEW_KINDS && parts.every(isConvex));
}

const shareOfArea = (job: Job, holds: (part: Part) => boolean) =>
  wantedArea(wantedParts(job).filter(holds)) / wantedArea(job.parts);

const areRectangles = (job: Job) => shareOfArea(job, ({ shape }) => isUprightRectangle(shape)) === 1;

const withBlocks = (job: Job, stage: Stage): Stage => ({
  ...stage,
  engines: [...stage.engines, 'blocks'],
  outsider: areRectangles(job)
    ? undefined
    : { engine: 'blocks', weight: isResizable(job) ? BLOCKS_WEIGHT.onRolls : BLOCKS_WEIGHT.onSheets },
});

/** Parts with straight edges that may turn freely are tried square-on first. */
const squareOnStages = (job: Job, limit: Omit<Stage, 'engines'>): Stage[] =>
  shareOfArea(job, canTilt) >= SQUARE_ON.leastArea ? [{ engines: ['squareOn'], ...limit }] : [];

function fixedSheetRoute(job: Job, continues: boolean): Stage[] {
  const isSmallFit = seeksAnyFit(job.goal) && isSmall(job);
  const engines: EngineName[] = isSmallFit ? ['continuous', 'tables'] : ['tables'];
  const all: Stage = { engines: [...engines, 'crowding'] };
  if (continues) return [{ engines, ...QUICK }, { ...all, ...MENDING }, GREEDY, withBlocks(job, all)];
  const stages = [GREEDY, BLOCKS];
  if (job.goal.manySheets && areRectangles(job)) stages.push({ engines: ['blocks'], until: RECTANGLES_UNTIL });
  if (!isSmallFit) stages.push({ engines: ['periodic'] });
  if (job.goal.manySheets) stages.push({ engines: ['repeat'], finishBy: REPEATING_UNTIL });
  stages.push(
    ...squareOnStages(job, isSmallFit ? { ...QUICK, until: SQUARE_ON.until } : { finishBy: SQUARE_ON.untilOnSheets }),
  );
  if (job.goal.manySheets && !areRectangles(job)) stages.push({ engines: ['relay'], finishBy: RELAY_UNTIL });
  return [...stages, { engines, ...QUICK, fromBest: true }, withBlocks(job, all)];
}

function resizingRoute(job: Job, continues: boolean): Stage[] {
  const isFreshRoll = job.sheet.rollHeight && !continues;
  const first = isFreshRoll ? [GREEDY, BLOCKS, ...squareOnStages(job, { finishBy: SQUARE_ON.until })] : [GREEDY];
  const parts = wantedParts(job);
  // The continuous searches have periodic starts for copies of one part.
  const opens = !continues && parts.length === 1 && wantedCopies(job) <= MOST_CRYSTAL_COPIES;
  const crystals: EngineName = opens && !isConvex(parts[0]) ? 'copies' : 'continuous';
  if (!isSmall(job)) {
    if (opens && parts.some(turnsFreely)) return [...first, { engines: [crystals] }];
    const opening: Stage[] = opens ? [{ engines: [crystals], until: CRYSTALS_UNTIL, finishBy: CRYSTALS_UNTIL }] : [];
    return [...first, ...opening, withBlocks(job, { engines: ['tables'], fromBest: opens })];
  }
  if (slidesEasily(job)) return [...first, { engines: ['continuous'] }];
  if (crystals === 'copies' && parts.some(turnsFreely)) return [...first, { engines: ['copies', 'symmetric'] }];
  const opening: Stage[] = opens ? [...first, { engines: [crystals], until: OPENING, finishBy: OPENING }] : first;
  const tables: Stage = { engines: ['tables'], fromBest: opens };
  if (!parts.some(turnsFreely)) return [...opening, withBlocks(job, tables)];
  return [
    ...opening,
    { ...tables, finishBy: TURNING_FROM, until: OPENING },
    // The tables have few angles, so they may never catch up with a given layout.
    { ...tables, finishBy: TURNING_FROM, onlyAfterGain: continues },
    { engines: ['continuous'] },
  ];
}

export interface RouteOptions {
  readonly strategy?: StrategyName;
  /** For benchmarks: after the greedy layout, only this one. */
  readonly engine?: EngineName;
}

/** `continues` if there is a layout to go on from. */
export function routeFor(job: Job, continues: boolean, { strategy = 'auto', engine }: RouteOptions = {}): Stage[] {
  if (engine) return [GREEDY, { engines: [engine] }];
  if (strategy !== 'auto') return [{ engines: [strategy] }];
  if (job.goal.widensGap) return [{ engines: ['spreading'] }];
  return isResizable(job) ? resizingRoute(job, continues) : fixedSheetRoute(job, continues);
}

/** The continuous searches hand over their best as they go, and a search for any fit has nothing better to wait for. */
export const needsRehearsal = (job: Job, route: readonly Stage[]): boolean =>
  route[0] === GREEDY && !seeksAnyFit(job.goal) && route.some(({ engines }) => engines.includes('tables'));
