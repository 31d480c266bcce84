import { type Random, randomBetween, randomChoice } from '../../optimize/random.ts';
import type { Scene } from '../relaxation/scene.ts';
import type { Moves } from './moves.ts';
import type { ContinuousTuning } from './tuning.ts';

class Jump {
  effort = 0;
  gains = 0;

  constructor(
    readonly prior: number,
    readonly make: () => void,
  ) {}

  learn(effort: number, hasGained: boolean): void {
    this.effort += effort;
    if (hasGained) this.gains++;
  }
}

function jumpsIn(scene: Scene, moves: Moves, random: Random, tuning: ContinuousTuning['jumps']): Jump[] {
  const { odds, localShake, globalShake } = tuning;
  const { loose, assembly } = scene;
  const turners = loose.filter((piece) => moves.canTurn(piece));
  const samples = Math.min(tuning.samples.most, tuning.samples.least + tuning.samples.perPiece * loose.length);
  const any = () => randomChoice(random, loose);
  const smallish = () => randomChoice(random, moves.kinds[Math.floor(random() ** 2 * moves.kinds.length)]);
  const nearby = () => randomBetween(random, localShake.nearest, localShake.farthest) * assembly.meanRadius;
  const gently = () => randomBetween(random, globalShake.weakest, globalShake.strongest);
  return [
    new Jump(odds.pressed, () => moves.relocate(moves.pressedPiece(), samples)),
    new Jump(odds.small, () => moves.relocate(smallish(), samples)),
    new Jump(odds.rim, () => moves.relocate(moves.outerPiece(), samples)),
    new Jump(moves.kinds.length > 1 ? odds.swap : 0, () => moves.swap(any())),
    new Jump(turners.length > 0 ? odds.turn : 0, () => moves.turn(randomChoice(random, turners))),
    new Jump(odds.local, () => moves.shake(any(), nearby(), localShake.strength)),
    new Jump(odds.global, () => moves.shake(any(), Infinity, gently())),
  ].filter(({ prior }) => prior > 0);
}

/** The kinds of jump, chosen the more often the more they have gained for their effort on this job. */
export class Jumps {
  private readonly all: readonly Jump[];

  constructor(
    scene: Scene,
    moves: Moves,
    private readonly random: Random,
    private readonly tuning: ContinuousTuning['jumps'],
  ) {
    this.all = jumpsIn(scene, moves, random, tuning);
  }

  choose(): Jump {
    const { all } = this;
    const { doubt, floor, power } = this.tuning.learning;
    const usualRate = all.reduce((sum, { gains }) => sum + gains, 0) / all.reduce((sum, { effort }) => sum + effort, 1);
    const odds = all.map(
      ({ prior, gains, effort }) => prior * Math.max(floor, (gains + doubt) / (effort * usualRate + doubt)) ** power,
    );
    let pick = this.random() * odds.reduce((sum, each) => sum + each);
    let chosen = 0;
    while (chosen < all.length - 1 && pick >= odds[chosen]) pick -= odds[chosen++];
    return all[chosen];
  }
}
