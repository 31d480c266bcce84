import { TURN } from '../geometry/matrix.ts';
import { INSIDE, OUTSIDE, type Side } from '../shape/types.ts';
import { cellTreeOf, type PixelCell } from './cellTree.ts';
import { latticeFor, type Pair, type PoseLattice } from './lattice.ts';
import { rasterOf, type SideRaster } from './raster.ts';

const PIXELS_PER_EPSILON = 6;
/** Keeps a small shape recognisable under a large epsilon. */
const MIN_PIXELS_ACROSS = 24;

/** A pair made ready for paving: what the rejection test and the inflator both look at. */
export class PairScene {
  readonly lattice: PoseLattice;
  readonly root: PixelCell;
  /** -1 if the moving shape is mirrored, else 1. */
  readonly flip: number;
  /** Radians in a layer; 0 in two dimensions. */
  readonly layerAngle: number;
  /** Of the angles at every half layer. */
  readonly cos: Float64Array;
  readonly sin: Float64Array;
  readonly movingPixel: number;
  /** Boxes tested against a shape so far: the paver's unit of work. */
  tests = 0;
  private readonly reference: SideRaster;
  private readonly moving: SideRaster;
  private readonly pivotX: number;
  private readonly pivotY: number;
  private readonly solidSide: Side;
  private readonly clearSide: Side;

  constructor(pair: Pair, epsilon: number) {
    this.lattice = latticeFor(pair, epsilon);
    [this.reference, this.moving] = [pair.reference, pair.moving].map((shape) =>
      rasterOf(shape, Math.min(epsilon / PIXELS_PER_EPSILON, shape.diameter / MIN_PIXELS_ACROSS)),
    );
    [this.pivotX, this.pivotY] = pair.moving.enclosure.centre;
    this.root = cellTreeOf(this.moving, pair.moving.enclosure.centre);
    this.movingPixel = this.moving.pixel;
    this.flip = pair.mirrored ? -1 : 1;
    this.solidSide = pair.container ? OUTSIDE : INSIDE;
    this.clearSide = pair.container ? INSIDE : OUTSIDE;
    this.layerAngle = pair.angle === undefined ? TURN / this.lattice.layers : 0;
    const length = 2 * this.lattice.layers + 1;
    const angles = Float64Array.from({ length }, (_, half) => pair.angle ?? (half / 2) * this.layerAngle);
    this.cos = angles.map(Math.cos);
    this.sin = angles.map(Math.sin);
  }

  /** Which side of the obstacle a box lies on. The obstacle is the reference, or all that is outside a container. */
  classifyInObstacle(minX: number, minY: number, maxX: number, maxY: number): Side {
    this.tests++;
    const side = this.reference.classify(minX, minY, maxX, maxY);
    return side === this.solidSide ? INSIDE : side === this.clearSide ? OUTSIDE : side;
  }

  depthInObstacle(x: number, y: number): number {
    const depth = this.reference.depthAt(x, y);
    return this.solidSide === INSIDE ? depth : -depth;
  }

  /** Coordinates are the moving shape's own, unmirrored, relative to its pivot. */
  movingHolds(minX: number, minY: number, maxX: number, maxY: number): boolean {
    this.tests++;
    const { pivotX, pivotY } = this;
    return this.moving.classify(pivotX + minX, pivotY + minY, pivotX + maxX, pivotY + maxY) === INSIDE;
  }

  depthInMoving(x: number, y: number): number {
    return this.moving.depthAt(this.pivotX + x, this.pivotY + y);
  }

  /** How far an arc of radius 1 across this many layers strays from its chord. */
  bulge(layers: number): number {
    return 1 - Math.cos((layers * this.layerAngle) / 2);
  }
}
