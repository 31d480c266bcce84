import { toDegrees } from '../../geometry/matrix.ts';
import type { Part } from '../../job/parts.ts';
import { Lbfgs } from '../../optimize/lbfgs.ts';
import { type Body, bodyOf } from '../../overlap/contact/body.ts';
import type { Contact } from '../../overlap/contact/contact.ts';
import { Touch } from '../../overlap/contact/field.ts';
import { contactBetween } from '../../overlap/contact/measures.ts';
import { Piece } from '../../overlap/contact/piece.ts';
import { type Detail, SKETCH } from '../../overlap/contact/surface.ts';
import type { PeriodicTuning } from './tuning.ts';

/** Each copy is held against those this many cells away. */
const CELLS = 2;

/** Copy `second` (0 or 1) of the cell at (i, j), against copy `first` of the cell at the origin. */
interface Bond {
  readonly first: number;
  readonly second: number;
  readonly i: number;
  readonly j: number;
  readonly contact: Contact;
  readonly pieces: readonly [Piece, Piece];
}

function bondsOf(bodies: readonly Body[], spacing: number, caution: number): Bond[] {
  const bonds: Bond[] = [];
  const add = (first: number, second: number, i: number, j: number) => {
    const pieces = [new Piece(0, bodies[first]), new Piece(1, bodies[second])] as const;
    const contact = contactBetween(...pieces, spacing);
    contact.gap = spacing + caution * contact.slack;
    bonds.push({ first, second, i, j, contact, pieces });
  };
  for (let i = -CELLS; i <= CELLS; i++) {
    for (let j = -CELLS; j <= CELLS; j++) {
      add(0, 1, i, j);
      if (i > 0 || (i === 0 && j > 0)) for (const copy of [0, 1]) add(copy, copy, i, j);
    }
  }
  return bonds;
}

/** Passes the gradient on a piece to the cell's sides and offset, of which its place has these multiples. */
export function pullSite(gradient: Float64Array, i: number, j: number, offsets: number, { byX, byY }: Piece): void {
  gradient[0] += i * byX;
  gradient[1] += i * byY;
  gradient[2] += j * byX;
  gradient[3] += j * byY;
  gradient[4] += offsets * byX;
  gradient[5] += offsets * byY;
}

export const signedCellArea = (numbers: ArrayLike<number>): number => numbers[0] * numbers[3] - numbers[1] * numbers[2];

/**
 * One cell of a periodic packing, with two copies of a part. Its eight numbers are its two sides, the second copy's
 * offset, and both copies' angles as arcs at the part's radius.
 */
export class Cell {
  readonly radius: number;
  readonly turnsFreely: boolean;
  readonly bodies: readonly Body[];
  /** The worst overlap after the last squeeze. */
  depth = 0;
  private price = 0;
  private readonly bonds: readonly Bond[];
  private readonly lbfgs: Lbfgs;
  readonly touch = new Touch();

  constructor(
    readonly part: Part,
    readonly mirrored: readonly boolean[],
    spacing: number,
    detail: Detail,
    readonly tuning: PeriodicTuning,
  ) {
    this.bodies = mirrored.map((side) => bodyOf(part.shape, side, detail));
    const [body] = this.bodies;
    this.radius = body.radius;
    this.turnsFreely = part.rotation === 'free' && !body.round;
    this.bonds = bondsOf(this.bodies, spacing, detail < SKETCH ? 1 : 0);
    this.lbfgs = new Lbfgs(8, (numbers, gradient) => this.evaluate(numbers, gradient), body.radius / 4);
  }

  squeeze(numbers: readonly number[], pressures: readonly number[]): number[] {
    const { lbfgs } = this;
    lbfgs.point.set(numbers);
    for (const pressure of pressures) {
      this.price = (pressure * this.part.shape.area) / (Math.PI * this.radius ** 2);
      lbfgs.restart(0.1);
      for (let iteration = 0; iteration < this.tuning.iterations && lbfgs.step(); iteration++);
    }
    return [...lbfgs.point];
  }

  private evaluate(numbers: Float64Array, gradient: Float64Array): number {
    const price = this.price * Math.sign(signedCellArea(numbers));
    gradient.set([price * numbers[3], -price * numbers[2], -price * numbers[1], price * numbers[0], 0, 0, 0, 0]);
    return price * signedCellArea(numbers) + this.overlap(numbers, gradient);
  }

  /** The energy of one cell's overlaps. Adds its gradient to `gradient`. */
  overlap(numbers: Float64Array, gradient: Float64Array): number {
    const { radius } = this;
    let value = 0;
    this.depth = 0;
    for (const { first, second, i, j, contact, pieces } of this.bonds) {
      const x = i * numbers[0] + j * numbers[2] + (second - first) * numbers[4];
      const y = i * numbers[1] + j * numbers[3] + (second - first) * numbers[5];
      if (x * x + y * y > (2 * radius + contact.gap) ** 2) continue;
      const [near, far] = pieces;
      near.turnTo(toDegrees(numbers[6 + first] / radius));
      far.turnTo(toDegrees(numbers[6 + second] / radius));
      far.moveTo(x, y);
      near.clearGradient();
      far.clearGradient();
      contact.measure(this.touch);
      value += contact.energy;
      this.depth = Math.max(this.depth, contact.depth);
      pullSite(gradient, i, j, second - first, far);
      if (!this.turnsFreely) continue;
      gradient[6 + first] += near.byTurn / radius;
      gradient[6 + second] += far.byTurn / radius;
    }
    return value;
  }
}
