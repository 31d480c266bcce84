import { countsIn, isComplete, turnsFreely, wantedArea, wantedParts } from '../../job/demand.ts';
import type { Job } from '../../job/job.ts';
import { isBetter, prioritiesOf, sheetCount } from '../../job/measure.ts';
import { largestDiameter, type Part } from '../../job/parts.ts';
import type { Layout, Placement } from '../../problem/types.ts';
import { offerSound, type SearchContext, type Steps } from '../context.ts';
import { cutToLength } from '../grid/turns.ts';
import { bulkiestFirst, SheetFiller } from './sheetFiller.ts';
import type { GreedyTuning } from './tuning.ts';

/** `sheets` grows as they are filled, each with its placements on sheet 0. */
function* fillSheets(
  job: Job,
  filler: SheetFiller,
  parts: readonly Part[],
  sheets: Placement[][],
  scale: number,
): Steps {
  const pins = parts.flatMap(({ item, pins }) => pins.map((pin) => ({ ...pin, item })));
  const pinnedSheets = sheetCount({ placements: pins });
  const left = job.parts.map(({ count, pins }) => count - pins.length);
  let last: number[] | undefined;
  while (sheets.length < pinnedSheets || (sheets.length < job.sheet.stock && left.some((count) => count > 0))) {
    const placements = pins.filter(({ sheet }) => sheet === sheets.length);
    const pinned = placements.length;
    // While the copies last, an empty sheet would be filled just as the one before.
    const repeats = pinned === 0 && last?.every((count, item) => count <= left[item]);
    sheets.push(repeats ? sheets[sheets.length - 1] : placements);
    if (!repeats) yield* filler.fill(job, { parts, left, placements, scale });
    const used = countsIn(job, sheets[sheets.length - 1].slice(pinned));
    for (const [item, count] of used.entries()) left[item] -= count;
    if (sheets.length > pinnedSheets && used.every((count) => count === 0)) return;
    last = pinned === 0 ? used : undefined;
  }
}

interface Manner {
  readonly stepsPerQuarter?: number;
  readonly byPriority?: boolean;
}

/** A valid layout, at once and without tables. Between its steps, `soFar` gives what it has placed. */
export function greedyLayout(job: Job, tuning: GreedyTuning, { stepsPerQuarter, byPriority }: Manner = {}) {
  const filler = new SheetFiller(job, tuning, stepsPerQuarter);
  const parts = bulkiestFirst(wantedParts(job)).sort((a, b) => (byPriority ? b.priority - a.priority : 0));
  const grows = job.goal.resizes === 'scale';
  const { firstDensity, firstGrowth, growthGain, attempts } = tuning.shrink;
  const scaleForAll = Math.sqrt(wantedArea(parts) / firstDensity / job.sheet.shape.area);
  const scaleForOne = (largestDiameter(parts) + 2 * job.margin) / job.sheet.shape.diameter;
  let scale = grows ? Math.max(scaleForAll, scaleForOne) : 1;
  let sheets: Placement[][] = [];

  function soFar(): Layout {
    const placements = sheets.flatMap((own, sheet) => own.map((placement) => ({ ...placement, sheet })));
    return grows ? { placements, scale } : cutToLength(job, placements);
  }

  function* steps(): Steps<Layout> {
    for (let attempt = 0; ; attempt++) {
      yield* fillSheets(job, filler, parts, sheets, scale);
      if (!grows || attempt === attempts || isComplete(job, soFar())) return soFar();
      sheets = [];
      scale *= 1 + firstGrowth * growthGain ** attempt;
      yield;
    }
  }
  return { steps: steps(), soFar };
}

/** Square-on first. Then by priority, if parts were left out, and at more angles. */
function* mannersFor(job: Job, tuning: GreedyTuning, best: () => Layout): Generator<Manner> {
  const parts = wantedParts(job);
  const stepsPerQuarter = parts.length <= tuning.fewKinds && parts.some(turnsFreely) ? 3 : 1;
  if (job.goal.resizes === 'scale') return yield { stepsPerQuarter };
  yield {};
  const byPriority = !isComplete(job, best()) && prioritiesOf(job).length > 1;
  if (byPriority) yield { byPriority };
  if (stepsPerQuarter > 1) yield { stepsPerQuarter, byPriority };
}

/** Runs work that builds a layout, and offers what there is at doubling times if it takes long. */
export function* handingOver<Outcome>(
  context: SearchContext,
  work: Steps<Outcome>,
  soFar: () => Layout,
): Steps<Outcome> {
  const began = context.spent();
  let wait = context.tuning.greedy.firstHandoverSeconds / context.budget;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    yield;
    if (context.spent() < began + wait) continue;
    yield* offerSound(context, soFar());
    wait = 2 * (context.spent() - began);
  }
}

/** Offers greedy layouts, and gives the best. Threads that join later take the first thread's. */
export function* firstLayout(context: SearchContext): Steps<Layout> {
  const { job, tuning } = context;
  const fromAnotherThread = !context.start && context.best();
  if (fromAnotherThread && isComplete(job, fromAnotherThread)) return fromAnotherThread;
  let best: Layout | undefined;
  for (const manner of mannersFor(job, tuning.greedy, () => best ?? { placements: [] })) {
    const { steps, soFar } = greedyLayout(job, tuning.greedy, manner);
    const layout: Layout = yield* best ? steps : handingOver(context, steps, soFar);
    if (isBetter(job, layout, best)) best = yield* offerSound(context, layout);
  }
  return best ?? { placements: [] };
}
