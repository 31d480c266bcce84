import { toDegrees } from '../../geometry/matrix.ts';
import type { Degrees } from '../../geometry/types.ts';
import { type Random, randomBetween, randomChoice, randomIndex, randomNormal } from '../../optimize/random.ts';
import { Touch } from '../../overlap/contact/field.ts';
import type { Piece } from '../../overlap/contact/piece.ts';
import { roomAt } from '../periodic/start.ts';
import type { Scene } from '../relaxation/scene.ts';
import type { ContinuousTuning } from './tuning.ts';

const touch = new Touch();

interface Spot {
  readonly x: number;
  readonly y: number;
  readonly angle: Degrees;
  readonly energy: number;
}

const spotOf = ({ x, y, angle }: Piece, energy: number): Spot => ({ x, y, angle, energy });

function putAt(piece: Piece, { x, y, angle }: Spot): void {
  piece.moveTo(x, y);
  piece.turnTo(angle);
}

/** The jumps that gradients cannot make. */
export class Moves {
  /** The loose pieces by shape, smallest first. */
  readonly kinds: readonly (readonly Piece[])[];
  private readonly kindOf: number[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly random: Random,
    readonly tuning: ContinuousTuning,
  ) {
    const shapeOf = (piece: Piece) => scene.partOf(piece).shape;
    const shapes = [...new Set(scene.loose.map(shapeOf))].sort((a, b) => a.area - b.area);
    this.kinds = shapes.map((shape) => scene.loose.filter((piece) => shapeOf(piece) === shape));
    for (const piece of scene.loose) this.kindOf[piece.index] = shapes.indexOf(shapeOf(piece));
  }

  /**
   * Moves a piece to the best of `samples` random poses, the best few of which are first slid downhill. With `stays`
   * its own pose competes too; without, it must go elsewhere.
   */
  relocate(piece: Piece, samples: number, stays = false): void {
    const { scene, random } = this;
    const home = spotOf(piece, stays ? scene.assembly.measurePiece(piece) : Infinity);
    const wasMirrored = scene.isMirrored(piece);
    this.mirrorAtRandom(piece);
    const { minX, minY, maxX, maxY } = scene.room;
    const isAtHome = () => !stays && (piece.x - home.x) ** 2 + (piece.y - home.y) ** 2 < piece.body.radius ** 2 / 2;
    const finalists: Spot[] = [];
    for (let sample = 0; sample < samples && finalists[0]?.energy !== 0; sample++) {
      piece.moveTo(randomBetween(random, minX, maxX), randomBetween(random, minY, maxY));
      if (isAtHome()) continue;
      this.turnAtRandom(piece);
      const bar = finalists.length < this.tuning.finalists ? Infinity : finalists[this.tuning.finalists - 1].energy;
      const energy = scene.assembly.measurePiece(piece, bar);
      if (energy >= bar) continue;
      finalists[Math.min(finalists.length, this.tuning.finalists - 1)] = spotOf(piece, energy);
      finalists.sort((a, b) => a.energy - b.energy);
    }
    let best = home;
    for (const finalist of finalists) {
      const spot = this.slide(piece, finalist);
      if (spot.energy < best.energy && !isAtHome()) best = spot;
    }
    putAt(piece, best);
    if (best === home) scene.setMirrored(piece, wasMirrored);
  }

  /** Exchanges a piece with one of another shape and about its size, if there is any. */
  swap(piece: Piece): void {
    const { kinds, random } = this;
    if (kinds.length < 2) return;
    const kind = this.kindOf[piece.index];
    const away = 1 + (Math.floor(-this.tuning.swapRange * Math.log(1 - random())) % (kinds.length - 1));
    const sides = [kinds[kind - away], kinds[kind + away]].filter((side) => side !== undefined);
    const other = randomChoice(random, randomChoice(random, sides.length > 0 ? sides : [kinds[kind ? 0 : 1]]));
    const { x, y } = piece;
    piece.moveTo(other.x, other.y);
    other.moveTo(x, y);
    this.reorient(piece);
    this.reorient(other);
  }

  canTurn(piece: Piece): boolean {
    const { rotation, sides } = this.scene.partOf(piece);
    return !piece.body.round && (sides.length > 1 || rotation === 'free' || rotation.length > 1);
  }

  /** Turns, and perhaps mirrors, a piece where it lies. */
  turn(piece: Piece): void {
    this.mirrorAtRandom(piece);
    this.turnAtRandom(piece);
  }

  /** Shifts and turns the pieces within `reach` of one, by about `strength` times their radii. */
  shake(around: Piece, reach: number, strength: number): void {
    const { scene, random } = this;
    const { x, y } = around;
    for (const piece of scene.loose) {
      if ((piece.x - x) ** 2 + (piece.y - y) ** 2 > reach * reach) continue;
      const shift = strength * Math.min(piece.body.radius, scene.assembly.meanRadius);
      piece.moveTo(piece.x + shift * randomNormal(random), piece.y + shift * randomNormal(random));
      if (scene.turnsFreely(piece)) piece.turnTo(piece.angle + toDegrees(strength * randomNormal(random)));
    }
  }

  /** A loose piece, the likelier the more it is pressed for its size. The assembly must have been measured. */
  pressedPiece(): Piece {
    const { assembly, loose } = this.scene;
    const [a, b, c] = [0, 1, 2].map(() => loose[randomIndex(this.random, loose.length)]);
    const pain = (piece: Piece) => assembly.measurePiece(piece) / piece.body.radius ** 2;
    return [a, b, c].map((piece) => ({ piece, pain: pain(piece) })).sort((p, q) => q.pain - p.pain)[0].piece;
  }

  /** A loose piece at the wall, if a few draws find one. */
  outerPiece(): Piece {
    const { scene } = this;
    const drawn = Array.from({ length: this.tuning.rimDraws }, () => randomChoice(this.random, scene.loose));
    return drawn.find((piece) => roomAt(scene, piece, touch) - scene.job.margin < piece.body.radius) ?? drawn[0];
  }

  /** Turns and slides a piece to where it overlaps least nearby, and returns the energy that is left. */
  nestle(piece: Piece): number {
    this.turn(piece);
    return this.bestTurn(piece).energy;
  }

  private reorient(piece: Piece): void {
    if (this.canTurn(piece)) this.bestTurn(piece);
  }

  private bestTurn(piece: Piece): Spot {
    let best = spotOf(piece, this.scene.assembly.measurePiece(piece));
    for (let attempt = 0; attempt < this.tuning.turnsTried && this.canTurn(piece); attempt++) {
      this.turnAtRandom(piece);
      const energy = this.scene.assembly.measurePiece(piece, best.energy);
      if (energy < best.energy) best = spotOf(piece, energy);
    }
    return this.slide(piece, best);
  }

  private turnAtRandom(piece: Piece): void {
    if (piece.body.round) return;
    const { rotation } = this.scene.partOf(piece);
    piece.turnTo(rotation === 'free' ? 360 * this.random() : randomChoice(this.random, rotation));
  }

  private mirrorAtRandom(piece: Piece): void {
    if (!piece.body.round && this.scene.partOf(piece).sides.length > 1)
      this.scene.setMirrored(piece, this.random() < 0.5);
  }

  /** Gradient descent on one piece, in strides that grow while they help. */
  private slide(piece: Piece, from: Spot): Spot {
    const { assembly } = this.scene;
    const turning = this.scene.turnsFreely(piece) ? 3 / piece.body.radius ** 2 : 0;
    putAt(piece, from);
    let best = spotOf(piece, assembly.measurePiece(piece));
    let { byX, byY, byTurn } = piece;
    let stride = 1;
    for (let slide = 0; slide < this.tuning.slides && best.energy > 0; slide++) {
      const slope = byX * byX + byY * byY + turning * byTurn * byTurn;
      if (slope === 0) break;
      const length = Math.min((stride * best.energy) / slope, (stride * piece.body.radius) / (2 * Math.sqrt(slope)));
      piece.moveTo(best.x - length * byX, best.y - length * byY);
      piece.turnTo(best.angle - toDegrees(length * turning * byTurn));
      const energy = assembly.measurePiece(piece, best.energy);
      stride *= energy < best.energy ? 1.3 : 0.35;
      if (energy >= best.energy) continue;
      best = spotOf(piece, energy);
      ({ byX, byY, byTurn } = piece);
    }
    putAt(piece, best);
    return best;
  }
}
