import { randomNormal } from '../../optimize/random.ts';
import type { SearchContext, Steps } from '../search.ts';
import { Admission } from './admission.ts';
import { ABSENT, type Arrangement } from './arrangement.ts';
import { Board } from './board.ts';
import type { Goal, Resolve } from './goal.ts';
import type { Lattice } from './lattice.ts';
import { fieldSize, race } from './race.ts';
import { repair } from './repair.ts';
import { type Attempt, Separator } from './separator.ts';
import { Squeeze } from './squeeze.ts';
import { isAhead, trimmed } from './standing.ts';
import { RACE, SQUEEZE } from './tuning.ts';

const TOPIC = 'arrangement';

interface News {
  readonly arrangement: Arrangement;
  readonly cell: number;
  /** The sender's depth threshold: news from a laxer thread proves nothing here. */
  readonly threshold: number;
}

/** Goes from one overlap-free arrangement to a better one, again and again, together with the other threads. */
export class Climber {
  /** Free of overlap as far as the tables can tell. */
  best?: Arrangement;
  /** Whether this thread found `best`. */
  foundHere = false;
  /** In a race, news would make every climb the same. */
  private isAlone = false;
  private setbacks = 0;
  private readonly separator: Separator;
  private readonly board: Board;
  private readonly squeeze: Squeeze;
  private readonly admission: Goal;
  private readonly eviction: Goal;

  constructor(
    private readonly context: SearchContext,
    private readonly lattice: Lattice,
    start: Arrangement,
    /** From 0 to 1 over the time for climbing. */
    private readonly progress: () => number,
  ) {
    this.board = new Board(lattice, start);
    this.separator = new Separator(this.board, context);
    this.squeeze = new Squeeze(this.separator, context.random, () => this.finishing());
    this.admission = new Admission(this.separator, context.random, 'absent');
    this.eviction = new Admission(this.separator, context.random, 'last sheet');
  }

  /** Makes all later arrangements keep this many more depth levels apart. */
  widenGaps(levels: number): void {
    this.board.neighbourhood.threshold -= levels;
  }

  /** Ends only when nothing more can be asked for. */
  *climb(start: Arrangement): Steps {
    yield* this.ascend(yield* this.setOut(start));
  }

  /** The same, but begins with a race between several climbs if there is time for one. */
  *climbByRace(start: Arrangement): Steps {
    const { lattice, progress } = this;
    const repaired = yield* this.setOut(start);
    this.isAlone = true;
    const hasShownWorth = () => this.setbacks >= RACE.setbacks;
    const first = yield* this.ascend(repaired, () => hasShownWorth() || fieldSize(progress()) === 1);
    const winner = yield* race(first, hasShownWorth() ? fieldSize(progress()) : 1, {
      now: progress,
      isAhead: (runner, of) => isAhead(lattice, runner, of),
      run: (runner, until) => {
        if (!runner) this.squeeze.embolden();
        return this.ascend(runner ?? repaired, () => progress() >= until);
      },
    });
    this.isAlone = false;
    this.announce(winner);
    yield* this.ascend(winner);
  }

  private *setOut(start: Arrangement): Steps<Arrangement> {
    this.best = undefined;
    this.isAlone = false;
    const repaired = yield* repair(start, this.separator, this.squeeze, this.context.random);
    this.foundHere = true;
    return trimmed(this.lattice, repaired);
  }

  private *ascend(start: Arrangement, isOver = () => false): Steps<Arrangement> {
    this.best = start;
    for (;;) {
      this.hearNews();
      const from: Arrangement = this.best;
      if (isOver()) return from;
      const wasExploring = this.finishing() < 0;
      let goal: Goal | undefined;
      let resolve: Resolve | undefined;
      for (goal of this.goalsFor(from)) {
        this.board.contacts.forget();
        resolve = yield* goal.raise(from);
        if (resolve) break;
      }
      if (!goal || !resolve) return from;
      const reached = yield* this.pursue(
        resolve,
        () => this.hearNews() || isOver() || wasExploring !== this.finishing() < 0,
      );
      if (this.best === from) goal.learn(reached !== undefined && this.adopt(trimmed(this.lattice, reached)));
    }
  }

  private finishing(): number {
    return (this.progress() - SQUEEZE.exploringShare) / (1 - SQUEEZE.exploringShare);
  }

  /** In the order in which to try them. */
  private goalsFor({ sheet, sheets }: Arrangement): Goal[] {
    const { objective, stock } = this.lattice.job;
    if (objective === 'fit' || objective === 'fill') return [this.admission];
    const lacking = sheet.includes(ABSENT);
    const goals = sheets > 1 && this.finishing() < 0 ? [this.eviction, this.squeeze] : [this.squeeze];
    return lacking && (sheets === stock || this.context.random() < 0.5) ? [this.admission, ...goals] : goals;
  }

  private adopt(arrangement: Arrangement): boolean {
    if (this.best && !isAhead(this.lattice, arrangement, this.best)) return false;
    this.announce(arrangement);
    return true;
  }

  private announce(arrangement: Arrangement): void {
    this.best = arrangement;
    this.foundHere = true;
    if (this.isAlone) return;
    const news: News = { arrangement, cell: this.lattice.cell, threshold: this.board.neighbourhood.threshold };
    this.context.broadcast(TOPIC, news);
  }

  private hearNews(): boolean {
    if (this.isAlone) return false;
    const before = this.best;
    for (const { arrangement, cell, threshold } of this.context.receive<News>(TOPIC)) {
      if (cell !== this.lattice.cell || threshold > this.board.neighbourhood.threshold) continue;
      if (this.best && !isAhead(this.lattice, arrangement, this.best)) continue;
      this.best = arrangement;
      this.foundHere = false;
    }
    return this.best !== before;
  }

  /** Separates what is on the board. After a failure it disrupts one of the least bad attempts and goes on. */
  private *pursue({ rounds, ...patience }: Resolve, isMoot: () => boolean): Steps<Arrangement | undefined> {
    const { board, separator, best } = this;
    const failures: Attempt[] = [];
    for (let round = 1; ; round++) {
      const attempt = yield* separator.separate({ ...patience, isMoot });
      if (attempt.loss === 0) return attempt.arrangement;
      if (round >= rounds || isMoot() || this.best !== best) return undefined;
      this.setbacks++;
      failures.push(attempt);
      failures.sort((a, b) => a.loss - b.loss).splice(SQUEEZE.poolSize);
      const rank = Math.abs(randomNormal(this.context.random)) * SQUEEZE.poolBias * failures.length;
      board.contacts.forget();
      board.load(failures[Math.min(failures.length - 1, Math.floor(rank))].arrangement);
      separator.disrupt();
    }
  }
}
