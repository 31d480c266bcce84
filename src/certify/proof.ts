import { transformPoint } from '../geometry/matrix.ts';
import type { Point } from '../geometry/types.ts';
import type { BodyPair } from './body.ts';
import type { Effort } from './effort.ts';

/** A proof gives up after this many of its smallest cells have stayed in doubt. */
const MAX_DOUBTS = 100;
/** At the first few, every waiting piece is searched for a witness, in this many of its nodes. */
const THOROUGH_DOUBTS = 3;
const THOROUGH_TRIES = 64;

/** Why a claim about two bodies was not proved. Unless `proved`, it may hold all the same. */
export interface Objection {
  readonly proved: boolean;
  /** In the sheet's frame. */
  readonly near: Point;
}

/** Work that pauses now and then. */
export type Work<Outcome> = Generator<void, Outcome, void>;

interface Gapped {
  /** A lower bound on the piece's distance from what it must not meet. */
  readonly gap: number;
}

/** Puts the deepest last. There are seldom more than two, for which `sort` is slow. */
function deepestLast<Piece extends Gapped>(pieces: Piece[]): Piece[] {
  if (pieces.length > 2) return pieces.sort((a, b) => b.gap - a.gap);
  return pieces.length === 2 && pieces[0].gap < pieces[1].gap ? [pieces[1], pieces[0]] : pieces;
}

/** A claim that is proved piece by piece. */
export interface Claim<Piece> {
  /** What is not yet proved of the whole, or of one piece. */
  pieces(of?: Piece): Piece[];
  isRefutedBy(piece: Piece, tries: number): boolean;
  isSmallest(piece: Piece): boolean;
  /** In the frame of the pair's second body. */
  placeOf(piece: Piece): Point;
}

/** Depth first, until no piece is left, one refutes the claim, or the effort runs out. */
export function* prove<Piece extends Gapped>(
  claim: Claim<Piece>,
  pair: BodyPair,
  effort: Effort,
): Work<Objection | undefined> {
  const objection = (piece: Piece, proved: boolean) => ({
    proved,
    near: transformPoint(pair.second.matrix, claim.placeOf(piece)),
  });
  const open = deepestLast(claim.pieces());
  const doubts: Piece[] = [];
  for (let piece = open.pop(); piece; piece = open.pop()) {
    if (claim.isRefutedBy(piece, 1)) return objection(piece, true);
    if (effort.exhausted || doubts.length >= MAX_DOUBTS) return objection(piece, false);
    if (claim.isSmallest(piece)) {
      doubts.push(piece);
      // The deepest point may be a cusp, too thin to hold a witness. The pieces passed on the way there are thicker.
      const thicker =
        doubts.length <= THOROUGH_DOUBTS && open.find((other) => claim.isRefutedBy(other, THOROUGH_TRIES));
      if (thicker) return objection(thicker, true);
      // The pieces next to this one are likely to stay in doubt too, so the coarsest that waits goes first.
      open.push(...open.splice(0, 1));
    } else {
      for (const part of deepestLast(claim.pieces(piece))) open.push(part);
    }
    if (effort.pauseIsDue()) yield;
  }
  return doubts.length > 0 ? objection(doubts[0], false) : undefined;
}
