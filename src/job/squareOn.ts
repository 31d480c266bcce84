// A part with straight edges looks right, and leaves usable waste, when those edges run along the sheet's.
import { boxAround, boxHeight, boxWidth } from '../geometry/box.ts';
import { degreesApart, poseMatrix, toDegrees, transformPoint } from '../geometry/matrix.ts';
import { distance } from '../geometry/points.ts';
import { convexHull } from '../geometry/rings.ts';
import type { Degrees } from '../geometry/types.ts';
import type { Placement } from '../problem/types.ts';
import type { Shape } from '../shape/types.ts';
import type { Part } from './parts.ts';

/** Bounding boxes within this share of the smallest count as equal. */
const SAME_BOX = 0.01;
/** Of the hull's length: with this much along the axes, a shape has straight edges to speak of. */
const STRAIGHT_SHARE = 0.25;
const SAME_ANGLE: Degrees = 1e-6;

interface Squaring {
  /** Gives the smallest bounding box, which has a side along an edge of the hull. */
  readonly angle: Degrees;
  readonly isStraight: boolean;
  /** It is drawn another way that has straight edges along the axes too, as a triangle may be. */
  readonly isAlsoAsDrawn: boolean;
}

const known = new WeakMap<Shape, Squaring>();

const offSquare = (a: Degrees, b: Degrees) => degreesApart(4 * a, 4 * b) / 4;

function findSquaring(shape: Shape): Squaring {
  const hull = convexHull(shape.outline(shape.diameter / 200).flat());
  const edges = hull.map((from, i) => {
    const to = hull[(i + 1) % hull.length];
    return { angle: -toDegrees(Math.atan2(to[1] - from[1], to[0] - from[0])), length: distance(from, to) };
  });
  const options = [0, ...edges.map(({ angle }) => angle)].map((angle) => {
    const matrix = poseMatrix({ x: 0, y: 0, angle, mirrored: false });
    const box = boxAround(hull.map((point) => transformPoint(matrix, point)));
    const along = edges.reduce((sum, edge) => sum + (offSquare(edge.angle, angle) < SAME_ANGLE ? edge.length : 0), 0);
    return { angle, area: boxWidth(box) * boxHeight(box), along };
  });
  const least = Math.min(...options.map(({ area }) => area));
  const enough = STRAIGHT_SHARE * edges.reduce((sum, { length }) => sum + length, 0);
  // A shape stays as it is drawn, unless turning it saves room or squares more of its edges.
  const best = options
    .filter(({ area }) => area * (1 - SAME_BOX) <= least)
    .reduce((first, other) => (other.along > Math.max(enough, first.along * (1 + SAME_BOX)) ? other : first));
  return {
    angle: best.angle,
    isStraight: best.along >= enough,
    isAlsoAsDrawn: options[0].along >= enough && offSquare(best.angle, 0) > SAME_ANGLE,
  };
}

function squaringOf(shape: Shape): Squaring {
  const squaring = known.get(shape) ?? findSquaring(shape);
  known.set(shape, squaring);
  return squaring;
}

export const squaringAngle = (shape: Shape, mirrored: boolean): Degrees =>
  (mirrored ? -1 : 1) * squaringOf(shape).angle;

/** The angles at which a shape is square-on, as are their quarter turns. */
const squareAngles = (shape: Shape, mirrored: boolean): Degrees[] => [
  squaringAngle(shape, mirrored),
  ...(squaringOf(shape).isAlsoAsDrawn ? [0] : []),
];

/** It has straight edges, and may turn them off the axes. */
export const canTilt = ({ rotation, shape }: Part): boolean =>
  rotation === 'free' && !shape.round && squaringOf(shape).isStraight;

export const isTilted = (part: Part, { angle, mirrored }: Placement): boolean =>
  canTilt(part) && squareAngles(part.shape, mirrored).every((square) => offSquare(angle, square) > SAME_ANGLE);

/** The part with only the quarter turns that keep it square-on, if it can tilt. */
export function squareOn(part: Part): Part {
  if (!canTilt(part)) return part;
  const mirrored = part.sides[0];
  const angles = squareAngles(part.shape, mirrored);
  // One list of angles serves both sides only if the part is drawn square.
  const sides = angles.every((angle) => offSquare(angle, -angle) < SAME_ANGLE) ? part.sides : [mirrored];
  return {
    ...part,
    sides,
    rotation: angles.flatMap((angle) => [0, 90, 180, 270].map((quarter) => (angle + quarter + 720) % 360)),
  };
}
