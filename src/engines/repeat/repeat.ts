// A large order repeats itself, so one sheet is searched for many, and equal sheets are easier to cut too.

import { boxWidth } from '../../geometry/box.ts';
import { countsIn, isComplete, wantedArea, wantedCopies, wantedParts, withCounts } from '../../job/demand.ts';
import { GOALS } from '../../job/goal.ts';
import { asRoll, type Job } from '../../job/job.ts';
import { leastSheets } from '../../job/leastSheets.ts';
import { sheetCount } from '../../job/measure.ts';
import { shifted } from '../../job/placements.ts';
import { innerBox } from '../../job/sheets.ts';
import type { Layout, Placement } from '../../problem/types.ts';
import type { Assignment, SearchContext, Steps } from '../context.ts';
import { greedyLayout } from '../greedy/greedy.ts';
import { searchSide, sideContext } from '../sideContext.ts';

/** The placements again and again on further sheets from `first` on, as far as copies are `left`, which are used up. */
function repeated(pattern: Layout, times: number, first: number, left: number[]): Placement[] {
  const sheets = sheetCount(pattern);
  return Array.from({ length: times }).flatMap((_, time) =>
    pattern.placements.flatMap((one) =>
      left[one.item] > 0 && left[one.item]-- ? { ...one, sheet: first + time * sheets + one.sheet } : [],
    ),
  );
}

/** The most sheets below `than` that the order divides into equal shares for, and into how many. */
function equalShares(context: SearchContext, than: number): { sheets: number; share: Job; times: number } | undefined {
  const { job } = context;
  const { mostRounding, mostDensity } = context.tuning.repeat;
  const area = wantedArea(job.parts);
  const least = Math.max(leastSheets(job, wantedParts(job)), area / mostDensity / job.sheet.shape.area);
  for (let sheets = than - 1; sheets >= least; sheets--) {
    // Only a share of one sheet or two is much easier than the whole.
    for (const times of [sheets, sheets / 2].filter((times) => Number.isInteger(times) && times > 1)) {
      const share = withCounts(
        job,
        job.parts.map(({ count }) => Math.ceil(count / times)),
      );
      if (times * wantedArea(share.parts) <= area * (1 + mostRounding)) return { sheets, share, times };
    }
  }
  return undefined;
}

/** Searches for equal shares on ever fewer sheets. All threads do so together. False if the order has none. */
function* repeatShares(context: SearchContext, { solve, finishBy }: Assignment): Steps<boolean> {
  const sheetsUsed = () => sheetCount(context.best() ?? { placements: [] });
  let hasShares = false;
  for (let aim = equalShares(context, sheetsUsed()); aim; aim = equalShares(context, sheetsUsed())) {
    const { sheets, share, times } = aim;
    const { isRectangle, keepOut } = share.sheet;
    // A strip that is cut ever shorter tells a near miss from a poor layout.
    const asStrip = sheets === times && isRectangle && keepOut.length === 0;
    const job = asStrip ? asRoll(share) : { ...share, sheet: { ...share.sheet, stock: Infinity } };
    const box = innerBox({ ...share, margin: 0 }, 1);
    const fits = (layout?: Layout): layout is Layout =>
      layout !== undefined &&
      isComplete(job, layout) &&
      (asStrip ? (layout.length ?? 0) <= boxWidth(box) : sheetCount(layout) * times <= sheets);
    const side = sideContext(context, job, { until: finishBy(), channel: `shares of ${sheets}` });
    const pattern = yield* searchSide(side, solve, (best) => fits(best) || sheetsUsed() <= sheets);
    hasShares = true;
    if (fits(pattern)) {
      const placements = asStrip ? shifted(pattern.placements, box.minX, box.minY) : pattern.placements;
      yield* context.offer({
        placements: repeated(
          { placements },
          times,
          0,
          context.job.parts.map(({ count }) => count),
        ),
      });
    }
    if (sheetsUsed() > sheets) break;
  }
  return hasShares;
}

/** Fills one sheet well, repeats it while the copies last, and goes on with the rest. */
function* repeatPatterns(context: SearchContext, { solve, finishBy }: Assignment): Steps {
  const { job } = context;
  const tuning = context.tuning.repeat;
  const left = job.parts.map(({ count }) => count);
  const placements: Placement[] = [];
  const rest = (): Job => ({ ...withCounts(job, left), sheet: { ...job.sheet, stock: Infinity } });
  const sheetsLeft = () => wantedArea(rest().parts) / job.sheet.shape.area;
  const repeats = () =>
    sheetsLeft() >= tuning.leastSheets &&
    wantedCopies(rest()) >= tuning.leastCopiesPerKind * sheetsLeft() * wantedParts(rest()).length;
  const offerWith = (last: Layout = { placements: [] }) => {
    const all = [...placements, ...repeated(last, 1, sheetCount({ placements }), [...left])];
    return context.offer({ placements: all.filter(({ sheet }) => sheet < job.sheet.stock) });
  };
  // Each pattern has time in proportion to the share of the order that it is likely to settle.
  const turnEnd = (share: number) => context.spent() + share * (finishBy() - context.spent());
  while (repeats() && context.spent() < finishBy()) {
    const times = Math.max(2, Math.floor(sheetsLeft() / tuning.choice));
    const choice = withCounts(
      job,
      left.map((count) => Math.floor(count / times)),
    );
    const side = sideContext(
      context,
      { ...choice, goal: GOALS.fill, sheet: { ...job.sheet, stock: 1 } },
      { until: turnEnd(0.5) },
    );
    const pattern = yield* searchSide(side, solve);
    if (!pattern) break;
    const used = countsIn(job, pattern.placements);
    const most = Math.min(...used.map((count, item) => (count > 0 ? Math.floor(left[item] / count) : Infinity)));
    placements.push(...repeated(pattern, most, sheetCount({ placements }), left));
    // A run may be stopped before the rest has been searched.
    if ((finishBy() - context.spent()) * context.budget > tuning.handoverSeconds)
      yield* offerWith(yield* greedyLayout(rest(), context.tuning.greedy).steps);
  }
  if (placements.length > 0)
    yield* offerWith(yield* searchSide(sideContext(context, rest(), { until: turnEnd(0.9) }), solve));
}

/** For many sheets, without pins. */
export function* repeatSearch(context: SearchContext, brief: Assignment): Steps {
  if (context.job.parts.some(({ pins }) => pins.length > 0)) return;
  const { seconds, sheets } = context.tuning.repeat.worthwhile;
  const isHurried = (brief.finishBy() - context.spent()) * context.budget < seconds;
  if (isHurried && sheetCount(context.best() ?? { placements: [] }) < sheets) return;
  if (!(yield* repeatShares(context, brief))) yield* repeatPatterns(context, brief);
}
