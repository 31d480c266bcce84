import { certifySteps } from '../../certify/certify.ts';
import type { SearchContext, Steps, Strategy } from '../../engines/context.ts';
import { bulkiestFirst, SheetFiller } from '../../engines/greedy/sheetFiller.ts';
import { cutToLength } from '../../engines/grid/turns.ts';
import { lastOf, searchSide, sideContext, within } from '../../engines/sideContext.ts';
import { countsIn, isComplete, wantedParts, withCounts } from '../../job/demand.ts';
import { gapOf } from '../../job/gap.ts';
import { GOALS } from '../../job/goal.ts';
import type { Job } from '../../job/job.ts';
import { isBetter } from '../../job/measure.ts';
import { pinnedIndices } from '../../job/pins.ts';
import { onSheet, takeSheet } from '../../job/placements.ts';
import type { Layout, Placement } from '../../problem/types.ts';
import { asking, sheetJob } from './oneSheet.ts';

/** Of the budget, for the ordered parts. */
const ORDERED_SHARE = 0.7;
/** While some are missing, they may take this many times as long. */
const OVERRUN = 1.25;

function withoutLooseFillers(job: Job, layout: Layout): Layout {
  const pinned = pinnedIndices(job.parts, layout.placements);
  return { ...layout, placements: layout.placements.filter(({ item }, i) => pinned.has(i) || !job.parts[item].filler) };
}

const fillersLeft = (job: Job, placements: readonly Placement[]) =>
  countsIn(job, placements).map((placed, item) => (job.parts[item].filler ? job.parts[item].count - placed : 0));

/** The sheets that hold a part. Without many sheets, the one container is there to be filled in any case. */
const openSheets = (job: Job, { placements }: Layout) =>
  job.goal.manySheets ? [...new Set(placements.map(({ sheet }) => sheet))].sort((a, b) => a - b) : [0];

/** On a strip, only as far as the ordered parts reach. Fillers keep the gap that those have. */
const fillableSheet = (job: Job, layout: Layout, sheet: number) =>
  sheetJob(
    { ...job, spacing: gapOf(job, layout) },
    job.sheet.rollHeight ? cutToLength(job, layout.placements) : layout,
    sheet,
  );

function* withGreedyFillers(job: Job, fillerFor: (spacing: number) => SheetFiller, layout: Layout): Steps<Layout> {
  const filler = fillerFor(gapOf(job, layout));
  const all = [...layout.placements];
  for (const sheet of openSheets(job, layout)) {
    const left = fillersLeft(job, all);
    if (left.every((count) => count === 0)) break;
    const own = fillableSheet(job, layout, sheet);
    const placements = layout.placements.filter((placement) => placement.sheet === sheet);
    const ordered = placements.length;
    const parts = bulkiestFirst(wantedParts(own)).sort((a, b) => b.priority - a.priority);
    yield* filler.fill(own, { parts, left, placements, isHasty: true });
    all.push(...onSheet(placements.slice(ordered), sheet));
  }
  return { ...layout, placements: all };
}

/** Searches each sheet in turn for room for more fillers, with the ordered parts held where they are. */
function* addFillers(context: SearchContext, solve: Strategy): Steps {
  const { job } = context;
  const sheets = openSheets(job, context.best() ?? { placements: [] });
  // Threads begin at different ends.
  for (const [done, sheet] of (context.thread % 2 ? sheets : sheets.toReversed()).entries()) {
    const best = context.best() ?? { placements: [] };
    if (fillersLeft(job, best.placements).every((count) => count === 0)) return;
    const others = best.placements.filter((placement) => placement.sheet !== sheet);
    const start = { placements: takeSheet(best.placements, sheet) };
    const bare = withoutLooseFillers(job, best);
    const held = takeSheet(bare.placements, sheet);
    const own = asking(fillableSheet(job, bare, sheet), GOALS.fill, fillersLeft(job, [...others, ...held]), held);
    // The last part of each turn is kept for the proof of the whole.
    const until = context.spent() + (0.95 * (1 - context.spent())) / (sheets.length - done);
    const filled = yield* searchSide(sideContext(context, own, { start, until }), solve);
    if (filled) yield* context.offer({ ...best, placements: [...others, ...onSheet(filled.placements, sheet)] });
  }
}

/** The ordered parts are packed as if there were no fillers, and each gain is handed over with fillers in its gaps. */
export function* searchWithFillers(context: SearchContext, searchOrdered: Strategy, solve: Strategy): Steps {
  const { job } = context;
  const ordered = withCounts(
    job,
    job.parts.map(({ filler, count, pins }) => (filler ? pins.length : count)),
  );
  const usual = new SheetFiller(job, context.tuning.greedy);
  const fillerFor = (spacing: number) =>
    spacing === job.spacing ? usual : new SheetFiller({ ...job, spacing }, context.tuning.greedy);
  const bare = lastOf((layout) => withoutLooseFillers(job, layout));
  const own: SearchContext = {
    ...within(context, ORDERED_SHARE),
    job: ordered,
    start: context.start && withoutLooseFillers(job, context.start),
    best: () => bare(context.best()),
    *offer(layout) {
      if (!isBetter(ordered, layout, own.best())) return yield* context.offer(layout);
      const verdict = yield* context.prove(certifySteps(job, layout));
      if (verdict.outcome !== 'certified') return verdict;
      const filled = yield* context.offer(yield* withGreedyFillers(job, fillerFor, layout));
      return filled.outcome === 'certified' ? filled : yield* context.offer(layout);
    },
  };
  if (wantedParts(ordered).length > 0) {
    // The ordered parts come first, so a slow first layout may overrun their share.
    const isEnough = (best?: Layout) =>
      best !== undefined && isComplete(ordered, best) && (job.goal.endsWhenComplete || own.spent() >= 1);
    const steps = searchOrdered(own);
    if (own.start) yield* own.offer(own.start);
    while (!isEnough(own.best()) && !(own.best() && own.spent() >= OVERRUN) && !steps.next().done) yield;
  }
  context.enter('fillers');
  yield* context.offer(yield* withGreedyFillers(job, fillerFor, own.best() ?? { placements: [] }));
  yield* addFillers(context, solve);
}
