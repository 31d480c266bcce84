import type { Verdict } from '../../certify/verdict.ts';
import { isResizable } from '../../job/demand.ts';
import { seeksAnyFit } from '../../job/goal.ts';
import { scaleAt, sizeOf } from '../../job/sheets.ts';
import { isTilted, squareOn } from '../../job/squareOn.ts';
import type { Layout } from '../../problem/types.ts';
import type { Assignment, SearchContext, Steps } from '../context.ts';
import { greedyLayout } from '../greedy/greedy.ts';
import { polishLastSheet } from '../polish/lastSheet.ts';
import { polish } from '../polish/polish.ts';
import { clear } from '../polish/separate.ts';
import { lastOf, onChannel } from '../sideContext.ts';
import { ABSENT, type Arrangement, arrangementOf, layoutOf } from './arrangement.ts';
import { Climber } from './climber.ts';
import { newLender } from './kernelLender.ts';
import { Lattice } from './lattice.ts';
import { climbAfresh } from './opening.ts';
import { isAhead, isFarAhead, trimmed } from './standing.ts';
import type { TablesTuning } from './tuning.ts';

/** Climbs on the lattice, and now and then has the best arrangement cleared on the true curves and certified. */
class TableSearch {
  private readonly climber: Climber;
  private readonly began: number;
  /** A run that continues from a layout should go on looking like it. */
  private readonly isFresh: boolean;
  private readonly tuning: TablesTuning['handover'];
  private climb: Steps;
  private handedOver?: Arrangement;
  /** One that was handed over on the way still lacks the polish. */
  private finished?: Arrangement;
  private heard?: Layout;
  private widenings = 0;
  /** Shares of the budget: what the last handover took, and what the next may take. */
  private cost = 0;
  private allowance: number;

  constructor(
    private readonly context: SearchContext,
    private readonly lattice: Lattice,
    { from, lead }: Assignment,
    private readonly until: number,
  ) {
    const arrangement = arrangementOf(lattice, from);
    this.tuning = lattice.tuning.handover;
    this.heard = from;
    this.began = context.spent();
    this.allowance = this.tuning.firstAllowanceSeconds / context.budget;
    this.climber = new Climber(context, lattice, arrangement, () => this.progress());
    this.isFresh = !context.job.goal.endsWhenComplete && !context.start;
    this.climb = this.isFresh
      ? climbAfresh(this.climber, arrangement, context.thread, lead && arrangementOf(lattice, lead))
      : this.climber.climb(arrangement);
  }

  *run(): Steps {
    const { context, climber } = this;
    const shortly = () => context.spent() + this.tuning.firstSeconds / context.budget;
    let due = shortly();
    while (context.spent() < this.until && this.lattice.isUsable) {
      const climbed = this.climb.next().done;
      yield;
      this.hearOtherEngines();
      const { best } = climber;
      // Just after its opening, a climb gains too fast for a handover to pay.
      if (!best && this.isFresh) due = shortly();
      if (!best || best === this.finished) {
        if (climbed) return;
        continue;
      }
      const isLast = climbed || this.progress() >= 1 || this.endsTheRun(best);
      if (!isLast && !(climber.foundHere && context.spent() >= due && this.isNew(best))) continue;
      yield* this.handOver(best, isLast);
      due = context.spent() + this.cost / this.tuning.share;
    }
  }

  /** Goes on from a certified layout that has more worth or fewer sheets than this search has had. */
  private hearOtherEngines(): void {
    const { context, climber, lattice } = this;
    const layout = context.best();
    if (!layout || layout === this.heard || !climber.best || isResizable(context.job)) return;
    this.heard = layout;
    const arrangement = trimmed(lattice, arrangementOf(lattice, layout));
    const own = [climber.best, this.handedOver ?? climber.best];
    if (own.every((one) => isFarAhead(lattice, arrangement, one))) this.climb = climber.climb(arrangement);
  }

  /** From 0 to 1 over the time for climbing, which leaves some for the last handover. */
  private progress(): number {
    const span = this.until - this.began;
    const reserve = Math.max(this.tuning.leastReserve * span, this.tuning.reservedHandovers * this.cost);
    return (this.context.spent() - this.began) / (span - Math.min(reserve, this.tuning.mostReserve * span));
  }

  /** A climb in a race may trail an earlier one. */
  private isNew(arrangement: Arrangement): boolean {
    const { handedOver, lattice } = this;
    return !handedOver || (arrangement !== handedOver && isAhead(lattice, arrangement, handedOver));
  }

  private endsTheRun({ sheet }: Arrangement): boolean {
    return seeksAnyFit(this.context.job.goal) && !sheet.includes(ABSENT);
  }

  /** An exact fit lies on the lattice's nodes, where a polish would only come close. */
  private offerOnNodes(arrangement: Arrangement): Steps<Verdict> {
    const rounded = { ...arrangement, x: arrangement.x.map(Math.round), y: arrangement.y.map(Math.round) };
    return this.context.offer(layoutOf(this.lattice, trimmed(this.lattice, rounded)));
  }

  private *handOver(arrangement: Arrangement, isLast: boolean): Steps {
    const { context, climber } = this;
    const began = context.spent();
    const until = isLast ? this.until : Math.min(this.until, began + this.allowance);
    this.handedOver = arrangement;
    if (isLast) this.finished = arrangement;
    if (isLast && this.lattice.aligned) yield* this.offerOnNodes(arrangement);
    const cleared = yield* clear(context, layoutOf(this.lattice, arrangement), {
      until,
      grows: isResizable(context.job),
    });
    if (!isLast) this.cost = context.spent() - began;
    if (cleared) {
      if (isLast && isResizable(context.job)) yield* polish(context, cleared, until);
      if (isLast && context.job.goal.manySheets) yield* polishLastSheet(context, cleared, until);
    } else if (context.spent() >= until) {
      this.allowance *= 2;
    } else if (this.widenings++ < this.tuning.mostWidenings) {
      // The tables' small errors added up, along a chain of parts, to more than the layout could give.
      climber.widenGaps(this.tuning.widening);
      this.handedOver = undefined;
      this.climb = climber.climb(arrangement);
    }
  }
}

export function* tableSearch(context: SearchContext, brief: Assignment): Steps {
  const until = brief.finishBy();
  const { job, budget, threads, tuning } = context;
  const scale = scaleAt(job, sizeOf(job, brief.start) * tuning.tables.handover.scaleReserve);
  const lattice = new Lattice(job, { budget: budget * until, threads, scale }, tuning.tables, context.kept(newLender));
  yield* new TableSearch(context, lattice, brief, until).run();
}

/** The same search with straight-edged parts held square-on, which is quicker and often as good. */
export function* squareOnSearch(context: SearchContext, brief: Assignment): Steps {
  const job = { ...context.job, parts: context.job.parts.map(squareOn) };
  const ifSquare = lastOf((layout) =>
    layout.placements.some((at) => isTilted(context.job.parts[at.item], at)) ? undefined : layout,
  );
  const own = { ...context, ...onChannel(context, 'square-on'), job, best: () => ifSquare(context.best()) };
  const start = own.best() ?? (yield* greedyLayout(job, context.tuning.greedy).steps);
  yield* tableSearch(own, { ...brief, start, from: start, lead: undefined });
}
