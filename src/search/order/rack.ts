// The least cost on a rack. A greedy deal comes first; then re-deals and searches of a few sheets take turns.

import { offerSound, type SearchContext, type Steps, type Strategy } from '../../engines/context.ts';
import { handingOver } from '../../engines/greedy/greedy.ts';
import { searchSide, sideContext } from '../../engines/sideContext.ts';
import { countsIn, isComplete } from '../../job/demand.ts';
import { GOALS } from '../../job/goal.ts';
import { isBetter, placedArea, placedWorth, prioritiesOf, rankOf, sheetCount } from '../../job/measure.ts';
import { pinnedPlacements } from '../../job/pins.ts';
import { joinSheets, takeSheet } from '../../job/placements.ts';
import { outranks } from '../../job/rank.ts';
import { kindsOf, takes } from '../../job/sheets.ts';
import { randomIndex, shuffle } from '../../optimize/random.ts';
import type { Layout, Placement } from '../../problem/types.ts';
import { adaptStart } from '../start.ts';
import { Dealer, type Load } from './dealer.ts';
import { asking } from './oneSheet.ts';

/** Shares of the time that is left when a round begins. Each round has half of that, and the last few seconds all. */
const SHARES = { redealing: 0.15, toppingUp: 0.2, regrouping: 0.5, downsizing: 0.1 };
const LAST_ROUND_SECONDS = 3;
/** Re-dealing takes up to this many sheets, and ends after this many tries without a gain. */
const REDEAL = { sheets: 4, patience: 30 };
/** A search has to have this long to be worth its start. */
const LEAST_SEARCH_SECONDS = 0.25;
const MENDING_SECONDS = 1;
/** A cheaper sheet is tried if the parts would cover no more of it than this. */
const MOST_DENSITY = 0.92;

class RackSearch {
  private readonly dealer: Dealer;
  /** As good as the best layout in worth and cost, and often better in ways that do not count yet. */
  private loads: Load[] = [];

  constructor(
    private readonly context: SearchContext,
    private readonly solve: Strategy,
  ) {
    this.dealer = new Dealer(context);
  }

  *run(): Steps {
    const { context } = this;
    yield* this.open();
    yield* this.swapLooseSheets();
    while (context.spent() < 1) {
      const left = 1 - context.spent();
      const round = left * context.budget > LAST_ROUND_SECONDS ? left / 2 : left;
      const end = (share: number) => context.spent() + share * round;
      yield* this.redeal(end(SHARES.redealing));
      yield* this.topUp(end(SHARES.toppingUp));
      yield* this.regroup(end(SHARES.regrouping));
      yield* this.downsize(end(SHARES.downsizing));
      yield;
    }
  }

  /** Pinned sheets and those of the given layout come first, then a quick deal, by priority too if stock is short. */
  private *open(): Steps {
    const { context, dealer } = this;
    const given = dealer.loadsOf(context.start ?? adaptStart(context.job, { placements: [] }));
    for (const [sheet, load] of given.entries()) given[sheet] = yield* this.mended(load, sheet);
    const hasPriorities = prioritiesOf(context.job).length > 1;
    for (const byPriority of hasPriorities ? [false, true] : [false]) {
      const loads = [...given];
      for (const [i, load] of given.entries())
        loads[i] = yield* dealer.topUp(load, dealer.missingFrom(loads), byPriority);
      const dealing = dealer.deal(loads, { byPriority });
      yield* byPriority ? dealing : handingOver(context, dealing, () => dealer.layoutOf(loads));
      yield* offerSound(context, dealer.layoutOf(loads));
      if (isComplete(context.job, dealer.layoutOf(loads))) break;
    }
    this.loads = dealer.tidied(given);
  }

  /** The load without overlap, which may cost it some parts. */
  private *mended(load: Load, sheet: number): Steps<Load> {
    const { context } = this;
    const until = Math.min(0.5, context.spent() + MENDING_SECONDS / context.budget);
    const job = this.jobFor(load, sheet, []);
    const pinned = this.pinsOn(sheet);
    if (load.placements.length === 0) return load;
    const mended = yield* searchSide(
      sideContext(context, { ...job, goal: GOALS.fit }, { start: load, until }),
      this.solve,
    );
    return { kind: load.kind, placements: mended?.placements ?? pinned };
  }

  private pinsOn(sheet: number): Placement[] {
    return takeSheet(pinnedPlacements(this.context.job.parts), sheet);
  }

  /** The job of filling a load's sheet with its own parts and some `more`. */
  private jobFor(load: Load, sheet: number, more: readonly number[]) {
    const job = this.dealer.jobOn(load.kind);
    const pins = this.pinsOn(sheet);
    const pinned = countsIn(job, pins);
    const loose = countsIn(job, load.placements).map((count, item) => count - pinned[item] + (more[item] ?? 0));
    return asking(job, GOALS.fill, loose, pins);
  }

  /** Goes on from the best layout of any thread, if that has more parts or costs less. */
  private catchUp(): void {
    const best = this.context.best();
    if (best && this.isAhead(best, this.dealer.layoutOf(this.loads))) this.loads = this.dealer.loadsOf(best);
  }

  /** In worth, cost or number of sheets. */
  private isAhead(layout: Layout, of: Layout): boolean {
    const { job } = this.context;
    const [rank, other] = [layout, of].map((one) => rankOf(job, one).slice(0, prioritiesOf(job).length + 2));
    return outranks(rank, other);
  }

  /** Takes loads that are no worse in worth, cost or number, and offers them if they are the best. True for a gain. */
  private *consider(loads: readonly Load[], takesEqual = true): Steps<boolean> {
    const { context, dealer } = this;
    const [layout, current] = [loads, this.loads].map((some) => dealer.layoutOf(some));
    const isGain = this.isAhead(layout, current);
    const isBest = isBetter(context.job, layout, context.best());
    if (!isGain && !isBest && (!takesEqual || this.isAhead(current, layout))) return false;
    if (isBest && (yield* context.offer(layout)).outcome !== 'certified') return false;
    this.loads = dealer.tidied(loads);
    return isGain;
  }

  /** A quick deal ends each material on a sheet that may be far too large, which is worth mending whatever the time. */
  private *swapLooseSheets(): Steps {
    const { dealer } = this;
    this.catchUp();
    for (const load of this.loads
      .slice(dealer.heldSheets)
      .filter((one) => kindsOf(dealer.job)[one.kind].cost > 0)
      .slice(-REDEAL.sheets)
      .reverse()) {
      const loads = this.loads.filter((other) => other !== load);
      yield* dealer.deal(loads, { isCareful: true });
      yield* this.consider(loads, false);
    }
  }

  /** Empties a few sheets, the emptiest ones more often, and deals their parts again. */
  private *redeal(until: number): Steps {
    const { context, dealer } = this;
    const { random } = context;
    for (let idle = 0; idle < REDEAL.patience && context.spent() < until; idle++) {
      this.catchUp();
      const loads = [...this.loads];
      for (let taken = 1 + randomIndex(random, REDEAL.sheets); taken > 0 && loads.length > dealer.heldSheets; taken--) {
        loads.splice(loads.length - 1 - Math.floor(random() ** 2 * (loads.length - dealer.heldSheets)), 1);
      }
      yield* dealer.deal(loads, { isCareful: true, byPriority: random() < 0.5 });
      if (yield* this.consider(loads, false)) idle = 0;
      yield;
    }
  }

  /** The costly sheet that holds the least for its cost, which is the one to empty. */
  private donor(): Load | undefined {
    const { job } = this.context;
    const waste = (load: Load) => kindsOf(job)[load.kind].cost / placedArea(job, load);
    const free = this.loads.slice(this.dealer.heldSheets);
    return free.length > 0 ? free.reduce((worst, load) => (waste(load) >= waste(worst) ? load : worst)) : undefined;
  }

  /** Searches other sheets for room for the missing parts, or else for those of the donor. */
  private *topUp(until: number): Steps {
    const { context, dealer } = this;
    const least = LEAST_SEARCH_SECONDS / context.budget;
    const tried = new Set<Load>();
    while (context.spent() + least < until) {
      this.catchUp();
      const missing = dealer.missingFrom(this.loads);
      const donor = missing.some((count) => count > 0) && context.random() < 0.7 ? undefined : this.donor();
      const more = donor ? countsIn(context.job, donor.placements) : missing;
      // Sheets of the donor's own kind are searched together with it, which is better.
      const takesSome = (load: Load) =>
        load.kind !== donor?.kind &&
        dealer.jobOn(load.kind).parts.some(({ item, count }) => count > 0 && more[item] > 0);
      const takers = this.loads.filter((load) => !tried.has(load) && takesSome(load));
      if (takers.length === 0) return;
      const taker = takers[takers.length - 1 - Math.floor(context.random() ** 2 * takers.length)];
      const end = context.spent() + Math.max(least, (until - context.spent()) / takers.length);
      const job = this.jobFor(taker, this.loads.indexOf(taker), more);
      const filled = yield* searchSide(sideContext(context, job, { start: taker, until: end }), this.solve);
      const fuller = { kind: taker.kind, placements: filled?.placements ?? taker.placements };
      tried.add(taker).add(fuller);
      if (placedWorth(job, fuller) <= placedWorth(job, taker) * (1 + 1e-9)) continue;
      const loads = this.loads.filter((load) => load !== donor).map((load) => (load === taker ? fuller : load));
      const rest = donor && (yield* dealer.topUp({ ...donor, placements: [] }, dealer.missingFrom(loads), true));
      if (rest?.placements.length) loads.push(rest);
      yield* dealer.deal(loads, { byPriority: true });
      yield* this.consider(loads);
    }
  }

  /** Searches the sheets of each kind as a job of their own, with the parts that are missing. */
  private *regroup(until: number): Steps {
    const { context, dealer } = this;
    this.catchUp();
    const free = () => this.loads.slice(dealer.heldSheets);
    const ofKind = (kind: number) => free().filter((load) => load.kind === kind);
    // A sheet that is alone of its kind can only gain a longer offcut, which is not worth it on one that was free.
    const kinds = [...new Set(free().map(({ kind }) => kind))].filter(
      (kind) => ofKind(kind).length > 1 || kind === this.loads.at(-1)?.kind || kindsOf(context.job)[kind].cost > 0,
    );
    const copiesOn = (kind: number) => ofKind(kind).reduce((sum, { placements }) => sum + placements.length, 0);
    for (const kind of shuffle(context.random, [...kinds])) {
      const share = copiesOn(kind) / kinds.reduce((sum, other) => sum + copiesOn(other), 0);
      kinds.splice(kinds.indexOf(kind), 1);
      const group = ofKind(kind);
      const end = context.spent() + Math.max(share * (until - context.spent()), LEAST_SEARCH_SECONDS / context.budget);
      if (group.length === 0 || context.spent() >= until) continue;
      const others = this.loads.filter((load) => !group.includes(load));
      const own = dealer.jobOn(kind);
      const start = joinSheets(group);
      const job = asking(
        { ...own, sheet: { ...own.sheet, stock: group.length } },
        GOALS.sheets,
        dealer.missingFrom(others),
      );
      const side = sideContext(context, job, { start, until: end });
      let seen: Layout | undefined;
      for (const _ of searchSide(side, this.solve)) {
        yield;
        const best = side.best();
        if (!best || best === seen) continue;
        seen = best;
        const sheetKinds = Array.from({ length: sheetCount(best) }, () => kind);
        yield* this.consider([...others, ...dealer.loadsOf({ ...best, sheetKinds })]);
      }
    }
  }

  /** Searches for a way to put a sheet's parts on a cheaper one. */
  private *downsize(until: number): Steps {
    const { context, dealer } = this;
    const kinds = kindsOf(context.job);
    this.catchUp();
    const options = this.loads.slice(dealer.heldSheets).flatMap((load) => {
      const area = placedArea(context.job, load);
      const mayHold = (kind: number) =>
        kinds[kind].cost < kinds[load.kind].cost &&
        area < MOST_DENSITY * kinds[kind].shape.area &&
        load.placements.every(({ item }) => takes(context.job, kinds[kind], context.job.parts[item]));
      return dealer
        .inStock(this.loads)
        .filter(mayHold)
        .map((kind) => ({ load, kind, density: area / kinds[kind].shape.area }));
    });
    if (options.length === 0) return;
    // The roomiest are the likeliest to work.
    const { load, kind } = options.sort((a, b) => a.density - b.density)[
      Math.floor(context.random() ** 3 * options.length)
    ];
    const job = asking(dealer.jobOn(kind), GOALS.fit, countsIn(context.job, load.placements));
    const fitted = yield* searchSide(sideContext(context, job, { until }), this.solve);
    if (fitted)
      yield* this.consider(this.loads.map((one) => (one === load ? { kind, placements: fitted.placements } : one)));
  }
}

export const searchRack = (context: SearchContext, solve: Strategy): Steps => {
  context.enter('rack');
  return new RackSearch(context, solve).run();
};
