import { toDegrees } from '../../geometry/matrix.ts';
import { Lbfgs } from '../../optimize/lbfgs.ts';
import type { Piece } from '../../overlap/contact/piece.ts';
import type { SearchContext, Steps } from '../context.ts';
import type { Scene } from './scene.ts';

/** In the assembly's units of effort, roughly. */
export const EFFORT_PER_SECOND = 6e7;
export const EFFORT_PER_STEP = 0.003 * EFFORT_PER_SECOND;
const SMALLEST_SIZE = 1e-9;

export interface Relaxation {
  /**
   * Lets the size change too, pressed so that contacts give by about this share of the mean radius. At 0 the container
   * only gives way.
   */
  readonly pressure?: number;
  /** Enough, once no overlap is deeper. */
  readonly goal?: number;
  /** It has stalled when `window` iterations gain less than `stall` times the overlaps' energy. */
  readonly window: number;
  readonly stall: number;
  readonly iterations: number;
  /** Gives up when even `hope` more windows like the last would leave the value above `bar`. */
  readonly bar?: number;
  readonly hope?: number;
  /** A value of `context.spent()`. */
  readonly until?: number;
}

/** Moves all loose pieces of a scene at once, and perhaps its wall, down the gradient of their overlap. */
export class Relaxer {
  private readonly turning: readonly Piece[];
  private readonly degreesPerUnit: Float64Array;
  private readonly sizePerUnit: number;
  private readonly lbfgs: Lbfgs;
  /** What one unit of size costs; undefined while the size is fixed. */
  private price?: number;
  private pressure = 0;
  private restedAt: number;

  constructor(
    readonly context: SearchContext,
    readonly scene: Scene,
    /** The others are held still. */
    private readonly loose = scene.loose,
    private readonly tuning = context.tuning.relaxation,
  ) {
    const { assembly } = scene;
    this.restedAt = assembly.effort;
    this.turning = loose.filter((piece) => scene.turnsFreely(piece));
    this.degreesPerUnit = Float64Array.from(this.turning, ({ body }) =>
      toDegrees(1 / (this.tuning.lever * body.radius)),
    );
    // The wall meets about the root of the number of pieces, and is that much stiffer than one of them.
    this.sizePerUnit = 1 / (assembly.wall.speed * assembly.pieces.length ** 0.25);
    const dimensions = 2 * loose.length + this.turning.length + 1;
    const objective = (point: Float64Array, gradient: Float64Array) => this.evaluate(point, gradient);
    this.lbfgs = new Lbfgs(dimensions, objective, this.tuning.longestMove * assembly.meanRadius);
  }

  /** True once in a while, as the work mounts up: the caller should then `rest`. */
  get isTired(): boolean {
    return this.scene.assembly.effort - this.restedAt > EFFORT_PER_STEP;
  }

  *pause(): Steps {
    this.restedAt = this.scene.assembly.effort;
    yield;
  }

  /** A pause in which the scene is shown. */
  *rest(): Steps {
    const ignored =
      this.scene.job.tolerance + this.tuning.ordinaryGive * this.pressure * this.scene.assembly.meanRadius;
    this.context.show(() => this.scene.frame(ignored));
    yield* this.pause();
  }

  /** What one unit of size costs at a pressure: the wall's length, in contacts, times the force at each. */
  priceOf(pressure: number): number {
    const { job, placed, loose } = this.scene;
    if (job.sheet.rollHeight !== undefined) return pressure * job.sheet.rollHeight;
    const area = placed.reduce((sum, piece) => sum + this.scene.partOf(piece).shape.area, 0);
    return (loose[0]?.twin ? 1 : 2) * pressure * Math.sqrt(area * job.sheet.shape.area);
  }

  /** Returns the weighted energy, plus the size at its price. The assembly is left measured. */
  *relax(options: Relaxation): Steps<number> {
    const { pressure, goal = -1, window, stall, iterations, bar = Infinity, hope = 0, until = Infinity } = options;
    const { lbfgs } = this;
    const { assembly } = this.scene;
    this.price = pressure === undefined ? undefined : this.priceOf(pressure);
    this.pressure = pressure ?? 0;
    this.read(lbfgs.point);
    lbfgs.restart(this.tuning.firstStep);
    let before = lbfgs.value;
    for (let iteration = 1; iteration <= iterations && assembly.depth > goal && lbfgs.step(); iteration++) {
      if (this.isTired) {
        yield* this.rest();
        if (this.context.spent() >= until) break;
      }
      if (iteration % window !== 0) continue;
      const gain = before - lbfgs.value;
      if (gain < stall * assembly.energy || lbfgs.value - hope * gain > bar) break;
      before = lbfgs.value;
    }
    if (this.isTired) yield* this.rest();
    return lbfgs.value;
  }

  private read(point: Float64Array): void {
    const { loose } = this;
    let at = 0;
    for (const { x, y } of loose) {
      point[at++] = x;
      point[at++] = y;
    }
    for (let i = 0; i < this.turning.length; i++) point[at++] = this.turning[i].angle / this.degreesPerUnit[i];
    point[at] = this.scene.size / this.sizePerUnit;
  }

  private evaluate(point: Float64Array, gradient: Float64Array): number {
    const { scene, loose, turning, degreesPerUnit, price } = this;
    const { assembly } = scene;
    const turns = 2 * loose.length;
    const last = point.length - 1;
    for (let i = 0; i < loose.length; i++) loose[i].moveTo(point[2 * i], point[2 * i + 1]);
    for (let i = 0; i < turning.length; i++) turning[i].turnTo(point[turns + i] * degreesPerUnit[i]);
    if (price !== undefined)
      scene.resize(Math.max(point[last], SMALLEST_SIZE * assembly.meanRadius) * this.sizePerUnit);
    const energy = assembly.measure();
    for (let i = 0; i < loose.length; i++) {
      gradient[2 * i] = loose[i].byX;
      gradient[2 * i + 1] = loose[i].byY;
    }
    for (let i = 0; i < turning.length; i++)
      gradient[turns + i] = turning[i].byTurn / (this.tuning.lever * turning[i].body.radius);
    gradient[last] = price === undefined ? 0 : (price + this.energyBySize()) * this.sizePerUnit;
    return energy + (price ?? 0) * scene.size;
  }

  private energyBySize(): number {
    const { wall, pieces, fixed } = this.scene.assembly;
    let bySize = wall.bySize;
    for (let i = 0; i < fixed; i++) bySize -= pieces[i].byX * wall.drift[0] + pieces[i].byY * wall.drift[1];
    return bySize;
  }
}
