import { transformPoint } from '../geometry/matrix.ts';
import type { Point } from '../geometry/types.ts';
import { centreOfPolygon } from '../shape/convex.ts';
import { cellSize } from '../shape/cover.ts';
import type { Cover } from '../shape/types.ts';
import type { BodyPair } from './body.ts';
import type { Effort } from './effort.ts';
import { type Hull, placeHull } from './gaps.ts';
import type { Claim } from './proof.ts';
import { isDeepInSecond, witnessIn } from './witness.ts';

/** A shift that only just clears a contact is aimed this much past it. */
const AIM_PAST = 1e-6;
/** With more contacts than this, no shift is sought that clears them all. */
const MAX_SHARED_CONTACTS = 64;
/** So many tests of a shift cost about one comparison of two hulls. */
const TESTS_PER_EFFORT = 64;

/** A node of the second body that a shift could bring a piece of the first to meet. */
interface Contact {
  readonly node: Cover;
  /** The directions along which a shift could clear it: x, y and the gap, in shares of the shift's length. */
  readonly ways: readonly number[];
}

interface OverlapPiece {
  readonly node: Cover;
  readonly placed: Hull;
  readonly contacts: readonly Contact[];
  readonly gap: number;
  /** Some contact is too deep for any shift. */
  readonly blocked: boolean;
}

function clears({ ways }: Contact, x: number, y: number): boolean {
  for (let i = 0; i < ways.length; i += 3) if (ways[i] * x + ways[i + 1] * y + ways[i + 2] > 0) return true;
  return false;
}

/** Whether no shift, or one of unit length, clears every contact. If a direction does, one at the limit of a way does. */
function canBeCleared(contacts: readonly Contact[], effort: Effort): boolean {
  let tests = 0;
  const works = (x: number, y: number) => contacts.every((contact) => ++tests && clears(contact, x, y));
  const worksAtLimit = ({ ways }: Contact) => {
    for (let i = 0; i < ways.length; i += 3) {
      const along = Math.max(-1, Math.min(1, AIM_PAST - ways[i + 2]));
      const across = Math.sqrt(1 - along * along);
      const x = ways[i];
      const y = ways[i + 1];
      if (works(x, y) || works(along * x - across * y, along * y + across * x)) return true;
      if (works(along * x + across * y, along * y - across * x)) return true;
    }
    return false;
  };
  const cleared = works(0, 0) || contacts.some(worksAtLimit);
  effort.spend(Math.floor(tests / TESTS_PER_EFFORT));
  return cleared;
}

/**
 * No point of the first body lies more than `depth` inside the second. This holds for a piece of the first if some
 * shift no longer than `depth` takes it off the second altogether. Parallel edges that touch need just one shift.
 */
export class NoDeeperThan implements Claim<OverlapPiece> {
  private readonly shift: number;
  private readonly smallest: number;
  private readonly cleared: Contact[] = [];

  /** Cells are split down to `resolution` times the depth. */
  constructor(
    private readonly pair: BodyPair,
    private readonly depth: number,
    resolution: number,
    private readonly effort: Effort,
  ) {
    this.shift = Math.max(depth * (1 - AIM_PAST), Number.MIN_VALUE);
    this.smallest = Math.max(resolution * depth, pair.rounding);
  }

  pieces(of?: OverlapPiece): OverlapPiece[] {
    const { pair } = this;
    const near = of ? of.contacts.map(({ node }) => node) : pair.covers(pair.second);
    const pieces: OverlapPiece[] = [];
    for (const node of of ? of.node.children() : pair.covers(pair.first)) {
      const piece = this.examine(node, near, of?.blocked === false);
      if (piece.blocked || !canBeCleared(piece.contacts, this.effort)) pieces.push(piece);
      else if (this.cleared.length <= MAX_SHARED_CONTACTS) this.cleared.push(...piece.contacts);
    }
    return pieces;
  }

  /** Once proved: whether one shift serves every piece, which proves the claim the other way round as well. */
  holdsBothWays(): boolean {
    return this.cleared.length <= MAX_SHARED_CONTACTS && canBeCleared(this.cleared, this.effort);
  }

  isRefutedBy(piece: OverlapPiece, tries: number): boolean {
    const { pair, effort } = this;
    const isDeep = (point: Point) => isDeepInSecond(pair, point, this.depth, effort);
    const witness = isDeep(this.placeOf(piece)) && witnessIn(pair.first, piece.node, tries, effort);
    return !!witness && isDeep(transformPoint(pair.matrix, witness));
  }

  isSmallest({ node }: OverlapPiece): boolean {
    return cellSize(node) * this.pair.unit <= this.smallest;
  }

  placeOf({ placed }: OverlapPiece): Point {
    return centreOfPolygon(placed.hull);
  }

  private waysPast(): number[] {
    const { axes, axesEnd } = this.effort.gauge;
    const ways: number[] = [];
    for (let i = 0; i < axesEnd; i += 3) {
      const gap = (axes[i + 2] - this.pair.rounding) / this.shift;
      if (gap > -1) ways.push(axes[i], axes[i + 1], gap);
    }
    return ways;
  }

  /** Finds a node's contacts, splitting larger nodes that block it or, `closely`, all larger ones that it is near. */
  private examine(node: Cover, near: readonly Cover[], closely: boolean): OverlapPiece {
    const { matrix, unit, rounding } = this.pair;
    const placed = placeHull(node, matrix, unit);
    const size = Math.max(cellSize(node) * unit, this.smallest);
    const outOfReach = this.depth + rounding;
    const contacts: Contact[] = [];
    const open = near.slice();
    let worst = Infinity;
    let blocked = false;
    for (let other = open.pop(); other; other = open.pop()) {
      const gap = this.effort.measure(placed, other, outOfReach, -this.depth);
      if (gap >= outOfReach) continue;
      const ways = this.waysPast();
      if ((closely || ways.length === 0) && !other.solid && cellSize(other) > size) {
        open.push(...other.children());
      } else {
        contacts.push({ node: other, ways });
        worst = Math.min(worst, gap);
        blocked ||= ways.length === 0;
      }
    }
    return { node, placed, contacts, gap: worst, blocked };
  }
}
