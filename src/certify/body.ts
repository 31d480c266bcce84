import { growBox, magnitudeOf } from '../geometry/box.ts';
import { compose, invert } from '../geometry/matrix.ts';
import { ringsArea, ringsPerimeter } from '../geometry/rings.ts';
import type { Box, Matrix } from '../geometry/types.ts';
import { frameOf, roughOutline } from '../shape/assemble.ts';
import { boxPolygon, polygonBox, transformPolygon } from '../shape/convex.ts';
import { solidCover } from '../shape/cover.ts';
import type { Cover, Shape } from '../shape/types.ts';

/** Above the error of turning, moving and projecting a point, as a share of the largest coordinate involved. */
const ROUNDING = 2 ** -45;

/** A placed part or, `negated`, all that lies outside a container. */
export interface ExactBody {
  readonly shape: Shape;
  readonly negated: boolean;
  /** From the shape's frame to the sheet's: a rigid motion, perhaps mirrored, times `scale`. */
  readonly matrix: Matrix;
  readonly scale: number;
}

/** The largest coordinate, in the sheet's units, that placing the body can involve. */
const reachOf = ({ shape, matrix, scale }: ExactBody) =>
  2 * scale * magnitudeOf(shape.bounds) + Math.abs(matrix[4]) + Math.abs(matrix[5]);

/** Bounds the rounding error of any distance between the two, in the sheet's units. */
export const roundingBetween = (a: ExactBody, b: ExactBody): number => ROUNDING * (reachOf(a) + reachOf(b));

/** Holds a part, in the sheet's frame. */
export function boxOfPart(part: ExactBody): Box {
  const hull = part.shape.cover()?.hull ?? boxPolygon(part.shape.bounds);
  return growBox(polygonBox(transformPolygon(part.matrix, hull)), roundingBetween(part, part));
}

const thicknesses = new WeakMap<Shape, number>();

/** Area over perimeter: half the width of a needle. */
export function thicknessOf(shape: Shape): number {
  const thickness = thicknesses.get(shape) ?? ringsArea(roughOutline(shape)) / ringsPerimeter(roughOutline(shape));
  thicknesses.set(shape, thickness);
  return thickness;
}

/** Covers of all that is outside a shape, as far as `reach` beyond its frame. */
function surroundings(shape: Shape, reach: number): (Cover | undefined)[] {
  const frame = frameOf(shape);
  const far = growBox(frame, reach);
  const beyond = [{ maxX: frame.minX }, { minX: frame.maxX }, { maxY: frame.minY }, { minY: frame.maxY }];
  return [shape.complement.cover(), ...beyond.map((side) => solidCover({ ...far, ...side }))];
}

/** Two bodies, seen from the frame of the second. Lengths are in that frame's units. */
export class BodyPair {
  /** From the first body's frame to the second's. */
  readonly matrix: Matrix;
  /** The first body's unit of length. */
  readonly unit: number;
  readonly rounding: number;

  /** Nothing further than `range`, in the sheet's units, from the other body matters. */
  constructor(
    readonly first: ExactBody,
    readonly second: ExactBody,
    private readonly range: number,
  ) {
    this.matrix = compose(invert(second.matrix), first.matrix);
    this.unit = first.scale / second.scale;
    this.rounding = roundingBetween(first, second) / second.scale;
  }

  /** The roots that cover one of the two bodies. */
  covers(body: ExactBody): Cover[] {
    return this.roots(body, body.negated);
  }

  /** The roots that cover all that is not in the body. */
  coversAround(body: ExactBody): Cover[] {
    return this.roots(body, !body.negated);
  }

  private roots({ shape, scale }: ExactBody, outside: boolean): Cover[] {
    const reach = (2 * (reachOf(this.first) + reachOf(this.second) + this.range)) / scale;
    return (outside ? surroundings(shape, reach) : [shape.cover()]).filter((root) => root !== undefined);
  }
}
