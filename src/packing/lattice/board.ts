import { CONTACT_COST, LEVELS_PER_CELL } from '../../overlap/tables/encoding.ts';
import type { TurnedFigure } from '../../overlap/tables/figure.ts';
import { ABSENT, type Arrangement, copyArrangement, settlePiece } from './arrangement.ts';
import { Contacts } from './contacts.ts';
import type { Lattice, Room } from './lattice.ts';
import { Neighbourhood } from './neighbourhood.ts';
import type { Stance } from './stances.ts';

/** In cells: a part may be this much too large for the room and still be tried, for the polish to settle. */
const SNUG = 0.05;

/** An arrangement being worked on, which knows its overlaps. */
export class Board {
  readonly contacts: Contacts;
  readonly neighbourhood: Neighbourhood;
  /** The container's index in `contacts`. */
  readonly walls: number;
  state: Arrangement;
  room: Room;
  /** The pieces that the last `findNear` found. */
  readonly near: Int32Array;
  /** By piece: left, right, bottom, top, in whole cells, with the sheets side by side. */
  private readonly boxes: Int32Array;
  private sheetPitch = 0;

  constructor(
    readonly lattice: Lattice,
    start: Arrangement,
  ) {
    this.walls = lattice.pieces.length;
    this.contacts = new Contacts(this.walls);
    this.neighbourhood = new Neighbourhood(lattice);
    this.near = new Int32Array(this.walls);
    this.boxes = new Int32Array(4 * this.walls);
    this.state = start;
    this.room = lattice.roomAt(start.size);
    this.load(start);
  }

  stanceOf(piece: number): Stance {
    return this.lattice.stances.all[this.state.stance[piece]];
  }

  widthOf(sheet: number): number {
    return sheet === this.state.sheets - 1 ? this.room.lastSheetWidth : this.room.width;
  }

  holds({ extent }: Stance, sheet: number): boolean {
    return (
      extent.maxX - extent.minX <= this.widthOf(sheet) + SNUG && extent.maxY - extent.minY <= this.room.height + SNUG
    );
  }

  /** Whether a pinned piece, which nothing pushes back in, is inside the room. */
  encloses(piece: number): boolean {
    const { state, room } = this;
    const stance = this.stanceOf(piece);
    const [x, y] = [state.x[piece], state.y[piece]];
    if (Math.hypot(this.clampX(stance, state.sheet[piece], x) - x, this.clampY(stance, y) - y) > SNUG) return false;
    return !room.walls || this.neighbourhood.depthBetween(room.walls, 0, 0, stance.guard, x, y) < LEVELS_PER_CELL / 4;
  }

  save(): Arrangement {
    return copyArrangement(this.state);
  }

  /** Takes a copy, with every loose piece pushed inside the room's box. Pair weights are kept. */
  load(arrangement: Arrangement): void {
    const { lattice, contacts } = this;
    const state = copyArrangement(arrangement);
    if (state.size !== this.state.size) this.room = lattice.roomAt(state.size);
    this.state = state;
    this.sheetPitch = 4 * Math.ceil(this.room.width + this.room.height);
    for (const contact of contacts.all) contact.loss = 0;
    for (let piece = 0; piece < this.walls; piece++) this.markAbsent(piece);
    lattice.pieces.forEach(({ pin, part }, piece) => {
      if (pin) settlePiece(lattice, state, piece, { ...pin, item: part.item });
      const sheet = state.sheet[piece];
      if (sheet === ABSENT) return;
      const stance = this.stanceOf(piece);
      const x = pin ? state.x[piece] : this.clampX(stance, sheet, state.x[piece]);
      this.put(piece, stance, sheet, x, pin ? state.y[piece] : this.clampY(stance, state.y[piece]));
    });
  }

  clampX({ extent }: Stance, sheet: number, x: number): number {
    return Math.max(-extent.minX, Math.min(x, this.widthOf(sheet) - extent.maxX));
  }

  clampY({ extent }: Stance, y: number): number {
    return Math.max(-extent.minY, Math.min(y, this.room.height - extent.maxY));
  }

  remove(piece: number): void {
    this.state.sheet[piece] = ABSENT;
    this.contacts.release(piece);
    this.markAbsent(piece);
  }

  put(piece: number, stance: Stance, sheet: number, x: number, y: number): void {
    const { state, boxes, lattice, neighbourhood } = this;
    const { body } = stance;
    this.remove(piece);
    const pinned = lattice.pieces[piece].pin !== undefined;
    for (let i = this.findNear(body, sheet, x, x, y, y) - 1; i >= 0; i--) {
      const other = this.near[i];
      if (pinned && lattice.pieces[other].pin) continue;
      const { body: fixed, heft } = this.stanceOf(other);
      const depth = neighbourhood.depthBetween(fixed, state.x[other], state.y[other], body, x, y);
      if (depth > 0) this.contacts.record(piece, other, (depth + CONTACT_COST) * heft * stance.heft);
    }
    const depth =
      this.room.walls && !pinned ? neighbourhood.depthBetween(this.room.walls, 0, 0, stance.guard, x, y) : 0;
    if (depth > 0) this.contacts.record(piece, this.walls, (depth + CONTACT_COST) * stance.heft);
    state.stance[piece] = stance.index;
    state.sheet[piece] = sheet;
    state.x[piece] = x;
    state.y[piece] = y;
    boxes[4 * piece] = Math.floor(x) + body.left + sheet * this.sheetPitch;
    boxes[4 * piece + 1] = Math.ceil(x) + body.right + sheet * this.sheetPitch;
    boxes[4 * piece + 2] = Math.floor(y) + body.bottom;
    boxes[4 * piece + 3] = Math.ceil(y) + body.top;
  }

  /** Lists in `near` the pieces that `body` may meet with its handle in a box, and counts them. */
  findNear(body: TurnedFigure, sheet: number, minX: number, maxX: number, minY: number, maxY: number): number {
    const { boxes, near } = this;
    const left = (Math.floor(minX) + body.left + sheet * this.sheetPitch + 1) | 0;
    const right = (Math.ceil(maxX) + body.right + sheet * this.sheetPitch - 1) | 0;
    const bottom = (Math.floor(minY) + body.bottom + 1) | 0;
    const top = (Math.ceil(maxY) + body.top - 1) | 0;
    let count = 0;
    for (let at = 0; at < boxes.length; at += 4) {
      // Without a branch, which would be guessed wrong too often: all four differences are negative for a hit.
      near[count] = at >> 2;
      count += ((boxes[at] - right) & (left - boxes[at + 1]) & (boxes[at + 2] - top) & (bottom - boxes[at + 3])) >>> 31;
    }
    return count;
  }

  private markAbsent(piece: number): void {
    this.boxes[4 * piece + 2] = 2 ** 30;
  }
}
