import { randomChoice, randomNormal } from '../../optimize/random.ts';
import { isResizable } from '../demand.ts';
import type { SearchContext, Steps } from '../search.ts';
import { Admission } from './admission.ts';
import { ABSENT, type Arrangement } from './arrangement.ts';
import { Board } from './board.ts';
import type { Goal, Resolve } from './goal.ts';
import type { Lattice } from './lattice.ts';
import { type Attempt, Separator } from './separator.ts';
import { Squeeze } from './squeeze.ts';
import { isAhead, trimmed } from './standing.ts';
import { ADMISSION, SEPARATION, SQUEEZE } from './tuning.ts';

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
    this.best = undefined;
    this.best = trimmed(this.lattice, yield* this.repair(start));
    this.foundHere = true;
    for (;;) {
      this.hearNews();
      const from: Arrangement = this.best;
      const wasExploring = this.finishing() < 0;
      let goal: Goal | undefined;
      let resolve: Resolve | undefined;
      for (goal of this.goalsFor(from)) {
        this.board.contacts.forget();
        resolve = yield* goal.raise(from);
        if (resolve) break;
      }
      if (!goal || !resolve) return;
      const reached = yield* this.pursue(resolve, () => this.hearNews() || wasExploring !== this.finishing() < 0);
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
    this.best = arrangement;
    this.foundHere = true;
    const news: News = { arrangement, cell: this.lattice.cell, threshold: this.board.neighbourhood.threshold };
    this.context.broadcast(TOPIC, news);
    return true;
  }

  private hearNews(): boolean {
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
      failures.push(attempt);
      failures.sort((a, b) => a.loss - b.loss).splice(SQUEEZE.poolSize);
      const rank = Math.abs(randomNormal(this.context.random)) * SQUEEZE.poolBias * failures.length;
      board.contacts.forget();
      board.load(failures[Math.min(failures.length - 1, Math.floor(rank))].arrangement);
      separator.disrupt();
    }
  }

  /** Parts the pieces of a start, giving up size or pieces as it must. */
  private *repair(start: Arrangement): Steps<Arrangement> {
    const { board, separator, lattice } = this;
    const resizable = isResizable(lattice.job);
    separator.mover.openSheets = Infinity;
    board.contacts.forget();
    board.load(start);
    for (const piece of lattice.pieces.keys()) {
      if (resizable && start.sheet[piece] === ABSENT) separator.mover.insert(piece, ADMISSION.probes);
    }
    for (let failures = 0; ; failures++) {
      const { arrangement, loss } = yield* separator.separate({ ...SEPARATION.hasty, isMoot: () => false });
      if (loss === 0) return arrangement;
      if (resizable && failures < SQUEEZE.relaxations) {
        const grown = arrangement.size * (1 + this.squeeze.exploringCut * 2 ** failures);
        this.squeeze.resize(arrangement, Math.min(grown, lattice.largestSize));
      } else {
        board.load(arrangement);
        const overlapping = separator.overlappingPieces();
        for (let i = 0; i < overlapping.length / 8; i++) board.remove(randomChoice(this.context.random, overlapping));
      }
    }
  }
}
