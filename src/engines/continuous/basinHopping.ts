import type { Steps } from '../context.ts';
import { EFFORT_PER_SECOND } from '../relaxation/relaxer.ts';
import type { Snapshot } from '../relaxation/scene.ts';
import { audition } from './audition.ts';
import type { Explorer } from './explorer.ts';
import type { ContinuousTuning } from './tuning.ts';

interface State {
  readonly value: number;
  readonly energy: number;
  readonly snapshot: Snapshot;
}

/** Basin hopping from the scene as it is: jump, relax, and keep the outcome unless it is clearly worse. */
export class BasinHopping {
  private readonly tuning: ContinuousTuning['hopping'];
  private current: State;
  private best: State;
  private idleJumps = 0;
  private idleEffort = 0;

  /**
   * Without a `pressure` the size is fixed, and a state with no overlap deeper than `goal` ends the hopping.
   * A state's value is multiplied by its `bias`, which is at least 1.
   */
  constructor(
    private readonly explorer: Explorer,
    private readonly aim: { readonly pressure?: number; readonly goal?: number; bias?(): number },
  ) {
    this.tuning = explorer.tuning.hopping;
    this.current = this.stateAt(Infinity);
    this.best = this.current;
  }

  /** Enough jumps have failed to call this a deep minimum. */
  get isExhausted(): boolean {
    const { scene, moves } = this.explorer;
    return (
      this.idleJumps >=
      scene.loose.length * (moves.kinds.length > 1 ? this.tuning.patience.mixed : this.tuning.patience.alike)
    );
  }

  get hasStalled(): boolean {
    return (
      this.isExhausted ||
      this.idleEffort >= this.tuning.patience.share * this.explorer.context.budget * EFFORT_PER_SECOND
    );
  }

  /** Hops until it stalls or `until` is spent, and leaves the scene at the best state. True if that is a new one. */
  *run(until: number): Steps<boolean> {
    const { scene, context } = this.explorer;
    const before = this.best;
    do yield* this.hop();
    while (!this.hasStalled && context.spent() < until);
    scene.restore(this.best.snapshot);
    scene.assembly.measure();
    return this.best !== before;
  }

  private *hop(): Steps {
    const { scene, relaxer, jumps, context } = this.explorer;
    const { assembly } = scene;
    const { value: last, energy, snapshot } = this.current;
    const { hop } = this.tuning;
    const share = Math.min(1, hop.pieces / scene.loose.length);
    const [temperature, gain] = [share * hop.temperature, share * hop.gain];
    const effort = assembly.effort;
    scene.restore(snapshot);
    const jump = last < Infinity ? jumps.choose() : undefined;
    jump?.make();
    const bar = last - temperature * energy * Math.log(1 - context.random());
    const { bias = () => 1, ...aim } = this.aim;
    const { fewestPieces, lenience } = this.tuning.audition;
    const isPromising =
      !jump ||
      scene.loose.length < fewestPieces ||
      (yield* audition(this.explorer, snapshot, bar - last + (lenience * energy) / scene.loose.length));
    if (relaxer.isTired) yield* relaxer.pause();
    const value = isPromising
      ? (yield* relaxer.relax({ ...this.tuning.relaxation, ...aim, bar: bar / bias() })) * bias()
      : Infinity;
    const isDone = isPromising && assembly.depth <= (this.aim.goal ?? -1);
    this.idleJumps = isDone ? Infinity : this.idleJumps + 1;
    this.idleEffort += assembly.effort - effort;
    jump?.learn(assembly.effort - effort, value < last - gain * energy);
    if (value >= bar && !isDone) return;
    this.current = this.stateAt(value);
    if (value < this.best.value - gain * assembly.energy && !isDone) [this.idleJumps, this.idleEffort] = [0, 0];
    if (value < this.best.value || isDone) this.best = this.current;
  }

  private stateAt(value: number): State {
    const { scene } = this.explorer;
    return { value, energy: scene.assembly.energy, snapshot: scene.snapshot() };
  }
}
