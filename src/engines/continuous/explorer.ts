import type { Piece } from '../../overlap/contact/piece.ts';
import type { Layout } from '../../problem/types.ts';
import type { SearchContext, Steps } from '../context.ts';
import { Nursery } from '../periodic/nursery.ts';
import { growPatterns, type PeriodicPattern } from '../periodic/pattern.ts';
import { layPattern, laySites } from '../periodic/start.ts';
import { Relaxer } from '../relaxation/relaxer.ts';
import type { Scene } from '../relaxation/scene.ts';
import { Jumps } from './jumps.ts';
import { Moves } from './moves.ts';
import { insert } from './starts.ts';
import type { ContinuousTuning } from './tuning.ts';

/** A scene with the means to explore it: starts, moves and relaxation. */
export class Explorer {
  readonly tuning: ContinuousTuning;
  readonly relaxer: Relaxer;
  readonly moves: Moves;
  readonly jumps: Jumps;
  private patterns?: readonly PeriodicPattern[];
  private nursery?: Nursery;

  constructor(
    readonly context: SearchContext,
    readonly scene: Scene,
    /** The value of `context.spent()` by which what is found should be offered. */
    readonly deadline: () => number,
  ) {
    this.tuning = context.tuning.continuous;
    this.relaxer = new Relaxer(context, scene);
    this.moves = new Moves(scene, context.random, this.tuning);
    this.jumps = new Jumps(scene, this.moves, context.random, this.tuning.jumps);
  }

  /** Starts from a layout, which may lack parts. */
  *resume(layout: Layout): Steps {
    yield* insert(this.relaxer, this.moves, this.scene.adopt(layout));
  }

  /** Lays all loose pieces out afresh: at the given odds on a pattern, if most of them are copies of one part. */
  *restart(patternOdds = this.tuning.periodicStart.odds): Steps {
    const { scene, moves, context } = this;
    const copies = context.random() < patternOdds ? this.commonCopies() : undefined;
    const laid = new Set(copies && (yield* this.layOnPattern(copies)));
    yield* insert(
      this.relaxer,
      moves,
      scene.loose.filter((piece) => !laid.has(piece)),
    );
  }

  /** The copies of one part, if they are many and most of the job. */
  commonCopies(): Piece[] | undefined {
    const { scene } = this;
    if (scene.loose[0]?.twin) return undefined;
    const areaOf = (pieces: readonly Piece[]) => pieces.reduce((sum, piece) => sum + scene.partOf(piece).shape.area, 0);
    const least = this.tuning.periodicStart.leastArea * areaOf(scene.loose);
    return this.moves.kinds
      .map((kind) => kind.filter((piece) => scene.partOf(piece) === scene.partOf(kind[0])))
      .find((copies) => copies.length >= this.tuning.periodicStart.fewestCopies && areaOf(copies) >= least);
  }

  /** Whether all pieces are loose copies of one part, and enough of them. */
  get canCrystallise(): boolean {
    const { length } = this.scene.assembly.pieces;
    return length >= this.tuning.shrink.crystals.fewestCopies && this.commonCopies()?.length === length;
  }

  /** Lays the pieces on the smallest crystal that has not been tried, at its size. False if there is none. */
  *crystallise(): Steps<boolean> {
    const { context, scene, relaxer } = this;
    const patterns = yield* this.patternsFor(scene.loose[0]);
    if (patterns.length === 0) return false;
    this.nursery ??= new Nursery(context, relaxer, patterns[0].part, patterns);
    const crystal = yield* this.nursery.next();
    if (!crystal) return false;
    scene.resize(crystal.size);
    const laid = laySites(scene, crystal.sites, scene.loose);
    yield* insert(relaxer, this.moves, scene.loose.slice(laid.length), this.tuning.jumps.samples.most);
    return true;
  }

  private *patternsFor(copy: Piece): Steps<readonly PeriodicPattern[]> {
    this.patterns ??= yield* growPatterns(this.context, this.scene.partOf(copy), this.tuning.periodicStart.trials);
    return this.patterns;
  }

  private *layOnPattern(copies: readonly Piece[]): Steps<Piece[]> {
    const [densest] = yield* this.patternsFor(copies[0]);
    return densest ? layPattern(this.context, this.scene, densest, copies) : [];
  }
}
