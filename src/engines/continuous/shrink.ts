import { isComplete } from '../../job/demand.ts';
import { sizeOf } from '../../job/sheets.ts';
import type { Layout } from '../../problem/types.ts';
import type { Steps } from '../context.ts';
import { polish } from '../polish/polish.ts';
import { BasinHopping } from './basinHopping.ts';
import type { Explorer } from './explorer.ts';
import { likelySize } from './starts.ts';

/** Basin hopping on overlap plus pressure times size, so that no target size has to be guessed. */
class Shrinker {
  /** The least size that the explorer's scene has had without overlap, and the same of the certified layouts. */
  private record = Infinity;
  private certifiedRecord = Infinity;
  private unpolished?: Layout;
  /** A record whose polish may have been cut short. */
  private hurried?: Layout;
  private polishedSize?: number;
  private knownBest?: Layout;
  /** Whether the job is small enough for the hopping to run out of jumps before it runs out of time. */
  private canExhaust = false;
  /** In shares of the budget. */
  private polishCost = 0;
  private polishDue = 0;

  constructor(
    private readonly explorer: Explorer,
    private readonly tuning = explorer.tuning.shrink,
  ) {}

  *run(): Steps {
    const { explorer } = this;
    const { context, scene } = explorer;
    const { returns, hardening } = this.tuning;
    if (context.start) {
      yield* explorer.resume(context.start);
      yield* this.harden(hardening.from);
      yield* this.descend(true);
    } else if (explorer.canCrystallise) yield* this.surveyCrystals();
    const hasPattern = explorer.commonCopies() !== undefined;
    for (;;) {
      yield* this.catchUp();
      const odds = this.canExhaust ? returns.small : hasPattern ? returns.pattern : returns.large;
      const from = context.random() < odds ? this.knownBest : undefined;
      if (from) {
        yield* explorer.resume(from);
      } else {
        scene.resize(this.record < Infinity ? this.record : likelySize(context));
        yield* explorer.restart();
      }
      if (this.record === Infinity) yield* this.harden(hardening.easing * hardening.from);
      yield* this.descend(from !== undefined);
    }
  }

  /** Relaxes one crystal after another, without hopping, until they have long stopped setting records. */
  private *surveyCrystals(): Steps {
    const { explorer } = this;
    const { context, relaxer } = explorer;
    const { crystals } = this.tuning;
    const { pressure } = context.tuning.periodic.crystal;
    const until = context.spent() + crystals.share;
    for (let idle = 0; idle < crystals.patience && context.spent() < until; idle++) {
      if (!(yield* explorer.crystallise())) return;
      const before = this.record;
      yield* relaxer.relax({ ...explorer.tuning.hopping.relaxation, pressure });
      yield* this.harden(pressure);
      if (this.record < before) idle = 0;
    }
  }

  /** Measures what was found elsewhere: nothing worse need be polished, and it may have gaps to close itself. */
  private *catchUp(): Steps {
    const { context } = this.explorer;
    const { hardening } = this.tuning;
    const best = this.news;
    if (!best) return;
    this.knownBest = best;
    const given = sizeOf(context.job, best);
    if (given === this.polishedSize) return;
    this.certifiedRecord = Math.min(this.certifiedRecord, given);
    if (given < this.record) [this.record, this.unpolished] = [given, undefined];
    yield* this.explorer.resume(best);
    this.consider(yield* this.trueSize(hardening.from / hardening.easing));
    yield* this.polishIfDue();
  }

  /** A descent that `follows` the best layout ends when a clearly better one turns up elsewhere. */
  private *descend(follows: boolean): Steps {
    const { explorer } = this;
    const { context, scene } = explorer;
    const { assembly } = scene;
    const { descent } = this.tuning;
    const slice = Math.min(this.tuning.slice.share, this.tuning.slice.longest / context.budget);
    let pressure = descent.lowest * (descent.highest / descent.lowest) ** context.random();
    for (let stage = 0; stage < descent.stages; stage++, pressure /= descent.easing) {
      const hopping = new BasinHopping(explorer, { pressure });
      let size = Infinity;
      while (!hopping.hasStalled) {
        assembly.setGaps({ extra: descent.padding * pressure * assembly.meanRadius });
        const now = context.spent();
        const isNew = yield* hopping.run(now < this.lastCall ? Math.min(now + slice, this.lastCall) : now + slice);
        assembly.setGaps({ extra: 0 });
        if (isNew) size = yield* this.harden(pressure);
        else yield* this.polishIfDue();
        if (follows && this.isOvertaken) return;
      }
      this.canExhaust = hopping.isExhausted;
      if (size > this.record * (1 + descent.near)) return;
    }
  }

  /** The best layout of any thread, if it is complete and has not been measured yet. */
  private get news(): Layout | undefined {
    const { context } = this.explorer;
    const best = context.best();
    return best && best !== this.knownBest && isComplete(context.job, best) ? best : undefined;
  }

  private get isOvertaken(): boolean {
    const { news } = this;
    return news !== undefined && sizeOf(this.explorer.context.job, news) < this.record * (1 - this.tuning.clearLead);
  }

  /** The last moment at which a polish can begin and still end in time. */
  private get lastCall(): number {
    return this.explorer.deadline() - 2 * this.polishCost;
  }

  /** The size that the scene needs without overlap, which may be a record. The scene stays as it is. */
  private *harden(pressure: number): Steps<number> {
    const { scene } = this.explorer;
    const soft = scene.snapshot();
    const size = yield* this.trueSize(pressure);
    this.consider(size);
    scene.restore(soft);
    yield* this.polishIfDue();
    return size;
  }

  private consider(size: number): void {
    if (size < this.record * (1 - this.tuning.leastGain))
      [this.record, this.unpolished] = [size, this.explorer.scene.layout()];
  }

  private *polishIfDue(): Steps {
    const { context } = this.explorer;
    const began = context.spent();
    const isLast = began >= this.lastCall;
    const layout = this.unpolished ?? (isLast ? this.hurried : undefined);
    if (!layout || (began < this.polishDue && !isLast)) return;
    const { share, hurry } = this.tuning.polishing;
    const until = isLast ? 1 : began + Math.max(hurry.share, hurry.seconds / context.budget);
    const polished = yield* polish(context, layout, 1, until);
    if (polished) [this.certifiedRecord, this.polishedSize] = [this.record, sizeOf(context.job, polished)];
    this.record = this.certifiedRecord;
    this.unpolished = undefined;
    // The caller may have held the search up in between.
    this.polishCost = Math.min(context.spent() - began, share / 2);
    this.polishDue = began + this.polishCost / share;
    this.hurried = !isLast && context.spent() - began > (until - began) / 3 ? polished : undefined;
  }

  /** Eases the pressure off step by step, or until it is plain that this is no record. */
  private *trueSize(from: number): Steps<number> {
    const { scene, relaxer } = this.explorer;
    const { hardening } = this.tuning;
    let size = -Infinity;
    let pressure = from;
    do {
      pressure /= hardening.easing;
      yield* relaxer.relax({ ...hardening, pressure });
      // Springs hold half the work of the pressure on them, which tells how far they would spring back.
      size = scene.size + (2 * scene.assembly.energy) / relaxer.priceOf(pressure);
    } while (size < this.record && pressure > hardening.lowest * hardening.easing);
    return size;
  }
}

export const shrinkSearch = (explorer: Explorer): Steps => new Shrinker(explorer).run();
