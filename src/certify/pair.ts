import { transformPoint } from '../geometry/matrix.ts';
import { distance } from '../geometry/points.ts';
import { roundSlack } from '../shape/round.ts';
import type { Round } from '../shape/types.ts';
import { BodyPair, type ExactBody, roundingBetween, thicknessOf } from './body.ts';
import type { Effort } from './effort.ts';
import { NoDeeperThan } from './overlap.ts';
import { type Objection, prove, type Work } from './proof.ts';
import { NoNearerThan } from './spacing.ts';

/** Hair-thin parts are held to this share of their area over their perimeter, so that they cannot cross unnoticed. */
const TOLERANCE_PER_THICKNESS = 1 / 4;
/** The smallest cells, as shares of the tolerance. Coarse first: fine ones at the rim of a fault use up the effort. */
const RESOLUTIONS = [1 / 4, 1 / 256];

export interface PairObjection extends Objection {
  /** The bodies overlap, rather than only lie too near. */
  readonly overlaps: boolean;
}

/** In the sheet's frame, with how far the true boundary may lie from it. */
function placeRound({ matrix, scale }: ExactBody, round: Round): Round & { slack: number } {
  const { centre, radius, innerRadius } = round;
  const slack = scale * roundSlack(round);
  return { centre: transformPoint(matrix, centre), radius: scale * radius, innerRadius: scale * innerRadius, slack };
}

function roundAround(part: ExactBody): Round | undefined {
  const root = part.shape.round ? undefined : part.shape.cover();
  return root ? { centre: [root.x, root.y], radius: root.radius, innerRadius: 0 } : part.shape.round;
}

/** A lower bound on the gap between a part and a round body, in closed form. */
function gapToRound(part: ExactBody, other: ExactBody): number {
  const around = other.shape.round && roundAround(part);
  if (!other.shape.round || !around) return -Infinity;
  const [a, b] = [placeRound(part, around), placeRound(other, other.shape.round)];
  const apart = distance(a.centre, b.centre);
  const toDisc = (radius: number) =>
    Math.max(apart - a.radius, a.innerRadius > 0 ? a.innerRadius - apart : -Infinity) - radius;
  const withinDisc = (radius: number) => radius - apart - a.radius;
  const gap = other.negated
    ? Math.min(withinDisc(b.radius), b.innerRadius > 0 ? toDisc(b.innerRadius) : Infinity)
    : Math.max(toDisc(b.radius), withinDisc(b.innerRadius));
  return gap - a.slack - b.slack - roundingBetween(part, other);
}

/** In both directions: a sharp tip can be deep in a part of which no point is deep in the tip. */
function* findOverlap(a: ExactBody, b: ExactBody, depth: number, effort: Effort): Work<Objection | undefined> {
  const doubts = new Map<BodyPair, Objection | undefined>();
  for (const pair of [new BodyPair(a, b, depth), new BodyPair(b, a, depth)]) doubts.set(pair, undefined);
  for (const resolution of RESOLUTIONS) {
    for (const pair of doubts.keys()) {
      effort.beginProof();
      const claim = new NoDeeperThan(pair, depth / pair.second.scale, resolution, effort);
      const objection = yield* prove(claim, pair, effort);
      if (objection ? objection.proved : claim.holdsBothWays()) return objection;
      if (objection) doubts.set(pair, objection);
      else doubts.delete(pair);
    }
  }
  return [...doubts.values()][0];
}

/** Proves that a part keeps `gap` from another body, to within the tolerance, or says why it could not. */
export function* checkPair(
  part: ExactBody,
  other: ExactBody,
  gap: number,
  tolerance: number,
  effort: Effort,
): Work<PairObjection | undefined> {
  const thinnest = Math.min(thicknessOf(part.shape), other.negated ? Infinity : thicknessOf(other.shape));
  const allowed = Math.min(tolerance, TOLERANCE_PER_THICKNESS * thinnest);
  const least = gap - allowed;
  effort.beginProof();
  if (gapToRound(part, other) > least) return undefined;
  if (least <= 0) {
    const overlap = yield* findOverlap(part, other, -least, effort);
    return overlap && { ...overlap, overlaps: true };
  }
  const pair = new BodyPair(part, other, gap);
  const nearness = yield* prove(
    new NoNearerThan(pair, least / other.scale, allowed / other.scale, effort),
    pair,
    effort,
  );
  if (!nearness) return undefined;
  const overlap = yield* findOverlap(part, other, allowed, effort);
  return overlap?.proved ? { ...overlap, overlaps: true } : { ...nearness, overlaps: false };
}
