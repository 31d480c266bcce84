import type { Body } from './body.ts';
import type { Contact } from './contact.ts';
import { Touch } from './field.ts';
import { contactBetween, contactWithWall } from './measures.ts';
import { Piece, type Posed } from './piece.ts';
import type { Wall } from './wall.ts';

/** Pieces are neighbours if their circles come within this share of the mean radius. */
const SKIN = 0.8;
const MOST_CONTACTS_KEPT = 30_000;

export interface Gaps {
  readonly spacing: number;
  readonly margin: number;
  /** Kept on top of both. */
  readonly extra: number;
  /** The share of each contact's slack that is kept too: at 1, no overlap can hide in it. */
  readonly caution: number;
}

/** Pieces within a wall, and the energy of all their overlaps, at a cost in proportion to their number. */
export class Assembly {
  readonly pieces: readonly Piece[];
  readonly meanRadius: number;
  /** Every contact that can be touching. */
  contacts: Contact[] = [];
  /** The weighted energy and the worst depth, as of the last `measure`. */
  energy = 0;
  depth = 0;
  private readonly touch = new Touch();
  /** By pair of indices; a piece paired with itself stands for the wall. */
  private readonly known = new Map<number, Contact>();
  private readonly leftToRight: Piece[];
  /** Where each piece was when the contacts were listed. */
  private readonly listedAt: Float64Array;
  private isListed = false;
  private isPaired = false;
  private focus?: ReadonlySet<Piece>;

  /**
   * The first `fixed` pieces never move, so what overlaps among them is nothing to mend. The first `zones` of those
   * are no parts: they keep no spacing, and may cross the wall.
   */
  constructor(
    bodies: readonly Body[],
    readonly wall: Wall,
    private gaps: Gaps,
    readonly fixed = 0,
    readonly zones = 0,
  ) {
    this.pieces = bodies.map((body, index) => new Piece(index, body));
    this.meanRadius = bodies.slice(zones).reduce((sum, { radius }) => sum + radius, 0) / (bodies.length - zones);
    this.leftToRight = [...this.pieces];
    this.listedAt = new Float64Array(2 * bodies.length);
  }

  /** The work done so far, in units of about ten nanoseconds. */
  get effort(): number {
    return this.touch.effort;
  }

  isLoose(end: Posed): end is Piece {
    return end instanceof Piece && end.index >= this.fixed;
  }

  /**
   * Makes each second piece the twin of the one before it, and returns the leaders. Of a contact and its half turn
   * only one is measured from then on, so the energy is about half that of the whole.
   */
  pairUp(): Piece[] {
    const leaders = this.pieces.filter(({ index }) => index % 2 === 0);
    for (const leader of leaders) {
      leader.twin = this.pieces[leader.index + 1];
      leader.moveTo(leader.x, leader.y);
      leader.twin.turnTo(leader.angle + 180);
    }
    this.isPaired = true;
    this.isListed = false;
    return leaders;
  }

  /** Measures only the contacts of these pieces from now on, or all again. */
  focusOn(pieces?: readonly Piece[]): void {
    this.focus = pieces && new Set(pieces.flatMap((piece) => [piece, piece.twin ?? piece]));
    this.isListed = false;
  }

  setGaps(change: Partial<Gaps>): void {
    this.gaps = { ...this.gaps, ...change };
    this.known.clear();
    this.isListed = false;
  }

  setBody(piece: Piece, body: Body): void {
    if (piece.body === body) return;
    piece.body = body;
    for (const other of this.pieces) this.known.delete(this.keyOf(piece, other));
    this.isListed = false;
  }

  resetWeights(): void {
    for (const contact of this.known.values()) contact.weight = 1;
  }

  /** Returns the weighted energy, and leaves its gradient on the pieces and the wall. */
  measure(): number {
    if (this.hasStrayed()) this.listContacts();
    const { contacts, touch } = this;
    for (const piece of this.pieces) piece.clearGradient();
    this.wall.clearGradient();
    let energy = 0;
    let depth = 0;
    for (let i = 0; i < contacts.length; i++) {
      const contact = contacts[i];
      const travel = contact.a.travel + contact.b.travel;
      if (travel < contact.wake) continue;
      contact.measure(touch);
      contact.wake = travel - contact.depth;
      energy += contact.weight * contact.energy;
      if (contact.depth > depth) depth = contact.depth;
    }
    if (this.isPaired) for (const piece of this.pieces) piece.gatherFromTwin();
    touch.effort += 20 + contacts.length + 6 * this.pieces.length;
    this.energy = energy;
    this.depth = depth;
    return energy;
  }

  /** The weighted energy and the gradient of one piece, wherever it lies. Gives up once past `limit`. */
  measurePiece(piece: Piece, limit = Infinity): number {
    piece.clearGradient();
    piece.twin?.clearGradient();
    this.touch.effort += 4 + (this.pieces.length >> 1);
    let energy = this.measurePair(piece, piece);
    const reach = piece.body.radius + this.gaps.spacing;
    for (let i = 0; i < this.pieces.length && energy < limit; i++) {
      const other = this.pieces[i];
      const isNear = (other.x - piece.x) ** 2 + (other.y - piece.y) ** 2 < (reach + other.body.radius) ** 2;
      if (isNear && other !== piece) energy += this.measurePair(piece, other);
    }
    piece.gatherFromTwin();
    return energy;
  }

  private measurePair(a: Piece, b: Piece): number {
    const contact = this.contactOf(a, b);
    contact.measure(this.touch);
    contact.wake = 0;
    this.touch.effort += 3;
    return contact.weight * contact.energy;
  }

  private keyOf(a: Piece, b: Piece): number {
    return Math.min(a.index, b.index) * this.pieces.length + Math.max(a.index, b.index);
  }

  private contactOf(a: Piece, b: Piece): Contact {
    const key = this.keyOf(a, b);
    const known = this.known.get(key);
    if (known) return known;
    const { margin, extra, caution } = this.gaps;
    const spacing = Math.min(a.index, b.index) < this.zones ? 0 : this.gaps.spacing;
    const contact = a === b ? contactWithWall(a, this.wall) : contactBetween(a, b, spacing);
    contact.gap = (a === b ? margin : spacing) + extra + caution * contact.slack;
    this.known.set(key, contact);
    this.touch.effort += 30;
    return contact;
  }

  private isMeasured(a: Piece, b: Piece): boolean {
    if (this.focus && !this.focus.has(a) && !this.focus.has(b)) return false;
    return !this.isPaired || Math.min(a.index, b.index) % 2 === 0;
  }

  private hasStrayed(): boolean {
    if (!this.isListed) return true;
    const { pieces, listedAt } = this;
    // A little under half the skin leaves room for the extra gap and the slack.
    const allowed = (0.45 * SKIN * this.meanRadius) ** 2;
    for (let i = 0; i < pieces.length; i++) {
      if ((pieces[i].x - listedAt[2 * i]) ** 2 + (pieces[i].y - listedAt[2 * i + 1]) ** 2 > allowed) return true;
    }
    return false;
  }

  private listContacts(): void {
    const { leftToRight, fixed } = this;
    if (this.known.size > MOST_CONTACTS_KEPT + 2 * this.contacts.length) this.known.clear();
    const apart = this.gaps.spacing + SKIN * this.meanRadius;
    const contacts: Contact[] = [];
    leftToRight.sort((a, b) => a.x - a.body.radius - b.x + b.body.radius);
    for (let i = 0; i < leftToRight.length; i++) {
      const a = leftToRight[i];
      this.listedAt[2 * a.index] = a.x;
      this.listedAt[2 * a.index + 1] = a.y;
      if (a.index >= this.zones && this.isMeasured(a, a)) contacts.push(this.contactOf(a, a));
      for (let j = i + 1; j < leftToRight.length; j++) {
        const b = leftToRight[j];
        const reach = a.body.radius + b.body.radius + apart;
        if (b.x - a.x > reach) break;
        const isNear = (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < reach * reach;
        if (isNear && (a.index >= fixed || b.index >= fixed) && this.isMeasured(a, b))
          contacts.push(this.contactOf(a, b));
      }
    }
    this.touch.effort += 6 * contacts.length;
    this.contacts = contacts;
    this.isListed = true;
  }
}
