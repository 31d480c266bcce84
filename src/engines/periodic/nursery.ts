import type { Part } from '../../job/parts.ts';
import { randomNormal } from '../../optimize/random.ts';
import type { SearchContext, Steps } from '../context.ts';
import { EFFORT_PER_STEP, type Relaxer } from '../relaxation/relaxer.ts';
import { type Crystal, CrystalPress } from './crystal.ts';
import { cellIndex, cellsOf, type PeriodicPattern, randomCut, turnedPattern } from './pattern.ts';

/** Breeds crystals of one part for a container of variable size, and hands out the smallest that are new. */
export class Nursery {
  private readonly presses: readonly CrystalPress[];
  /** Smallest first. */
  private readonly crystals: Crystal[] = [];
  private readonly handedOut = new Set<Crystal>();
  private restedAt = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly relaxer: Relaxer,
    private readonly part: Part,
    /** Densest first. */
    private readonly patterns: readonly PeriodicPattern[],
    private readonly tuning = context.tuning.periodic.crystal,
  ) {
    this.presses = cellsOf(context, part).map((cell) => new CrystalPress(relaxer.scene, cell));
  }

  /** Leaves the scene at any size. */
  *next(): Steps<Crystal | undefined> {
    const { crystals, tuning } = this;
    const firstSize = this.relaxer.scene.size;
    for (let trial = 0; trial < tuning.trials; trial++) {
      this.relaxer.scene.resize(crystals[0]?.size ?? firstSize);
      const crystal = this.breed();
      if (crystal) this.keep(crystal);
      const effort = this.presses.reduce((sum, { cell }) => sum + cell.touch.effort, 0);
      if (effort - this.restedAt < EFFORT_PER_STEP) continue;
      this.restedAt = effort;
      yield;
    }
    const smallest = crystals.find((crystal) => !this.handedOut.has(crystal));
    if (smallest) this.handedOut.add(smallest);
    return smallest;
  }

  private breed(): Crystal | undefined {
    const { context, crystals, patterns, tuning } = this;
    const { random } = context;
    const early = <Item>(list: readonly Item[]) => list[Math.floor(random() ** tuning.favour * list.length)];
    const isFresh = crystals.length === 0 || random() < tuning.freshShare;
    const parent = isFresh ? early(patterns) : early(crystals).pattern;
    const pattern = isFresh ? turnedPattern(parent, randomCut(parent, random).turn) : parent;
    const press = this.presses[cellIndex(pattern)];
    const { count: wanted } = this.part;
    const count =
      random() < tuning.short.share ? wanted - Math.ceil(tuning.short.most * Math.sqrt(wanted) * random()) : wanted;
    const stretch = Math.exp(tuning.stretch * randomNormal(random));
    const [selection] = Array.from({ length: tuning.shifts }, () =>
      press.select(pattern, [random(), random()], stretch, count),
    ).sort((a, b) => a.excess - b.excess);
    return selection.excess < Infinity ? press.press(selection, this.relaxer.priceOf(tuning.pressure)) : undefined;
  }

  private keep(crystal: Crystal): void {
    const { crystals, tuning } = this;
    const promise = ({ trueSize, sites }: Crystal) =>
      trueSize * (this.part.count / sites.length) ** tuning.short.growth;
    if (crystals.some((other) => Math.abs(promise(other) / promise(crystal) - 1) < tuning.alike)) return;
    crystals.push(crystal);
    crystals.sort((a, b) => promise(a) - promise(b)).splice(tuning.kept + this.handedOut.size);
  }
}
