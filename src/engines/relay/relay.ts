// Among many sheets a search of all at once hardly gets round to each. Here a few are searched at a time, and the room
// that they gain is passed on, as an ever emptier sheet, to the next few. Each thread has sheets of its own.

import { countsIn, isComplete, wantedParts, withCounts } from '../../job/demand.ts';
import { leastSheets } from '../../job/leastSheets.ts';
import { isBetter, placedArea, rightmostReach, sheetCount } from '../../job/measure.ts';
import { joinSheets, splitSheets } from '../../job/placements.ts';
import { shuffle } from '../../optimize/random.ts';
import type { Layout } from '../../problem/types.ts';
import type { Assignment, SearchContext, Steps } from '../context.ts';
import { searchSide, sideContext } from '../sideContext.ts';
import { tableSearch } from '../tables/search.ts';

const [START, NEWS] = ['relay start', 'relay news'];

interface News {
  readonly thread: number;
  readonly sheets: readonly Layout[];
}

class Relay {
  /** The sheets of each thread, as last heard. */
  private readonly shares: (readonly Layout[])[];
  private readonly thread: number;

  constructor(
    private readonly context: SearchContext,
    private readonly brief: Assignment,
    sheets: readonly Layout[],
    private readonly tuning = context.tuning.relay,
  ) {
    this.thread = context.isAlone ? 0 : context.thread;
    const length = Math.min(
      context.isAlone ? 1 : context.threads,
      Math.floor(sheets.length / (tuning.sheetsPerLeg + 1)),
    );
    this.shares = Array.from({ length }, (_, thread) => sheets.filter((_, i) => i % length === thread));
  }

  *run(): Steps {
    const { context, shares, thread, tuning } = this;
    const { budget } = context;
    if (thread >= shares.length) return;
    const left = () => this.brief.finishBy() - context.spent();
    const legs = Math.ceil(shares[thread].length / tuning.sheetsPerLeg) + 1;
    const { least, most, growth } = tuning.legSeconds;
    let leg = Math.min(most, Math.max(least, (left() * budget) / legs)) / budget;
    let waiting: Layout[] = [];
    let due = 0;
    while (left() > leg + least / budget) {
      const baton = this.emptiestFirst(shares[thread])[0];
      waiting = waiting.filter((sheet) => sheet !== baton && shares[thread].includes(sheet));
      if (waiting.length === 0)
        waiting = shuffle(
          context.random,
          shares[thread].filter((sheet) => sheet !== baton),
        );
      const before = shares[thread];
      shares[thread] = yield* this.search(before, [...waiting.splice(0, tuning.sheetsPerLeg), baton], leg);
      if (shares[thread] === before) leg = Math.min(growth * leg, most / budget);
      context.broadcast(NEWS, { thread, sheets: shares[thread] } satisfies News);
      const began = context.spent();
      if (began < due) continue;
      yield* this.offer(this.allSheets());
      due = began + (context.spent() - began) / tuning.handoverShare;
    }
    const all = this.allSheets();
    const batons = this.emptiestFirst(all).slice(0, shares.length + 1);
    yield* this.offer(yield* this.search(all, batons.toReversed(), Math.max(0, Math.min(leg, left()))));
  }

  private allSheets(): Layout[] {
    for (const { thread, sheets } of this.context.receive<News>(NEWS)) this.shares[thread] = sheets;
    return this.shares.flat();
  }

  private emptiestFirst(sheets: readonly Layout[]): Layout[] {
    return sheets.toSorted((a, b) => placedArea(this.context.job, a) - placedArea(this.context.job, b));
  }

  /** The sheets, with a `group` of them packed as an order of its own. */
  private *search(sheets: readonly Layout[], group: readonly Layout[], time: number): Steps<readonly Layout[]> {
    const { context } = this;
    const start = joinSheets(group);
    const job = withCounts(context.job, countsIn(context.job, start.placements));
    const side = sideContext(
      context,
      { ...job, sheet: { ...job.sheet, stock: group.length } },
      { start, until: context.spent() + time },
    );
    const found = yield* searchSide(side, () =>
      tableSearch(side, { start, from: start, finishBy: () => 1, solve: this.brief.solve }),
    );
    if (!found || !isBetter(job, found, start)) return sheets;
    return [...sheets.filter((sheet) => !group.includes(sheet)), ...splitSheets(found).flat()];
  }

  private *offer(sheets: readonly Layout[]): Steps {
    const { context } = this;
    const [shortest] = this.emptiestFirst(sheets)
      .slice(0, this.shares.length)
      .sort((a, b) => rightmostReach(context.job, a) - rightmostReach(context.job, b));
    const layout = joinSheets([...sheets.filter((sheet) => sheet !== shortest), shortest]);
    if (isBetter(context.job, layout, context.best())) yield* context.offer(layout);
  }
}

/** The best layout's sheets, if a relay suits them. */
function sheetsToShare({ job, tuning, best }: SearchContext): Layout[] {
  const layout = best();
  if (!layout || !isComplete(job, layout) || job.parts.some(({ pins }) => pins.length > 0)) return [];
  const isWorthwhile =
    sheetCount(layout) >= Math.max(tuning.relay.fewestSheets, leastSheets(job, wantedParts(job)) + 1);
  return isWorthwhile ? splitSheets(layout).flat() : [];
}

/** For many sheets, without pins. The first thread says which layout all go on from. */
export function* relaySearch(context: SearchContext, brief: Assignment): Steps {
  let sheets = context.thread === 0 || context.isAlone ? sheetsToShare(context) : undefined;
  if (sheets) context.broadcast(START, sheets);
  else if (sheetsToShare(context).length === 0) return;
  while (!sheets && context.spent() < brief.finishBy()) {
    yield;
    [sheets] = context.receive<Layout[]>(START);
  }
  if (sheets) yield* new Relay(context, brief, sheets).run();
}
