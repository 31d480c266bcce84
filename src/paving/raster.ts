import { boxHeight, boxWidth } from '../geometry/box.ts';
import { SizedCache, shapeNumber } from '../shape/cache.ts';
import { INSIDE, OUTSIDE, type Shape, type Side, UNDECIDED } from '../shape/types.ts';

const MAX_PIXELS = 3_000_000;
const MAX_CACHED_PIXELS = 3 * MAX_PIXELS;
/** Pixels around the shape's bounds. The outermost lie outside it, so queries can be clamped to the raster. */
const RIM = 2;
/** Each pixel is proved with this share of its side to spare, which absorbs all rounding in the queries. */
const ROUNDING_ALLOWANCE = 1e-3;
/** How often a pixel is quartered when intervals cannot decide it although its corners agree. */
const EXTRA_LEVELS = 3;
/** The greatest depth that 16 bits hold. */
const FAR = 32_767;

export function finestPixel({ bounds }: Shape): number {
  const [width, height] = [boxWidth(bounds), boxHeight(bounds)];
  return Math.max(Math.sqrt((width * height) / MAX_PIXELS), Math.max(width, height) / FAR);
}

/**
 * A shape's interval tests, made once on a grid of pixels. Afterwards any box is classified by four look-ups in a
 * summed-area table, whatever the shape.
 */
export class SideRaster {
  readonly pixel: number;
  readonly minX: number;
  readonly minY: number;
  readonly columns: number;
  readonly rows: number;
  private readonly perUnit: number;
  /** Chessboard distance to the nearest undecided pixel: positive inside, negative outside. */
  private readonly depths: Int16Array;
  /** Running sums of the signs of `depths`. */
  private readonly sums: Int32Array;

  constructor(shape: Shape, wantedPixel: number) {
    const [width, height] = [boxWidth(shape.bounds), boxHeight(shape.bounds)];
    this.pixel = Math.max(wantedPixel, finestPixel(shape));
    this.perUnit = 1 / this.pixel;
    this.minX = shape.bounds.minX - RIM * this.pixel;
    this.minY = shape.bounds.minY - RIM * this.pixel;
    this.columns = Math.ceil(width / this.pixel) + 2 * RIM;
    this.rows = Math.ceil(height / this.pixel) + 2 * RIM;
    this.depths = new Int16Array(this.columns * this.rows).fill(-FAR);
    this.sums = new Int32Array((this.columns + 1) * (this.rows + 1));
    this.paint(shape, 1, 1, this.columns - 1, this.rows - 1);
    this.accumulate();
    this.spreadDepths(1);
    this.spreadDepths(-1);
  }

  /** INSIDE and OUTSIDE hold for every point of the box. */
  classify(minX: number, minY: number, maxX: number, maxY: number): Side {
    return this.classifyPixels(this.column(minX), this.row(minY), this.column(maxX) + 1, this.row(maxY) + 1);
  }

  classifyPixels(left: number, bottom: number, right: number, top: number): Side {
    const { sums } = this;
    const below = bottom * (this.columns + 1);
    const above = top * (this.columns + 1);
    const total = sums[above + right] - sums[above + left] - sums[below + right] + sums[below + left];
    const count = (right - left) * (top - bottom);
    return total === -count ? OUTSIDE : total === count ? INSIDE : UNDECIDED;
  }

  /** About half the side of the largest square around the point that lies inside; negative outside. Not a proof. */
  depthAt(x: number, y: number): number {
    const column = this.column(x);
    const row = this.row(y);
    const depth = this.depths[row * this.columns + column];
    if (depth >= 0) return depth * this.pixel;
    const beyondX = Math.abs((x - this.minX) * this.perUnit - column);
    const beyondY = Math.abs((y - this.minY) * this.perUnit - row);
    return (depth - Math.floor(Math.max(beyondX, beyondY))) * this.pixel;
  }

  private column(x: number): number {
    const column = (x - this.minX) * this.perUnit;
    return column <= 0 ? 0 : column >= this.columns ? this.columns - 1 : column | 0;
  }

  private row(y: number): number {
    const row = (y - this.minY) * this.perUnit;
    return row <= 0 ? 0 : row >= this.rows ? this.rows - 1 : row | 0;
  }

  private paint(shape: Shape, left: number, bottom: number, right: number, top: number): void {
    const single = right - left === 1 && top - bottom === 1;
    const side = classifyByQuarters(
      shape,
      this.minX + (left - ROUNDING_ALLOWANCE) * this.pixel,
      this.minY + (bottom - ROUNDING_ALLOWANCE) * this.pixel,
      this.minX + (right + ROUNDING_ALLOWANCE) * this.pixel,
      this.minY + (top + ROUNDING_ALLOWANCE) * this.pixel,
      single ? EXTRA_LEVELS : 0,
    );
    if (side === OUTSIDE) return;
    if (side === INSIDE || single) {
      for (let row = bottom; row < top; row++) {
        this.depths.fill(side === INSIDE ? FAR : 0, row * this.columns + left, row * this.columns + right);
      }
    } else if (right - left > top - bottom) {
      this.paint(shape, left, bottom, (left + right) >> 1, top);
      this.paint(shape, (left + right) >> 1, bottom, right, top);
    } else {
      this.paint(shape, left, bottom, right, (bottom + top) >> 1);
      this.paint(shape, left, (bottom + top) >> 1, right, top);
    }
  }

  private accumulate(): void {
    const { sums, depths, columns } = this;
    for (let row = 0; row < this.rows; row++) {
      const above = (row + 1) * (columns + 1) + 1;
      for (let column = 0, run = 0; column < columns; column++) {
        run += Math.sign(depths[row * columns + column]);
        sums[above + column] = sums[above + column - columns - 1] + run;
      }
    }
  }

  /** One of the two passes of a distance transform. */
  private spreadDepths(direction: 1 | -1): void {
    const { depths } = this;
    const rowStep = direction * this.columns;
    const first = direction > 0 ? this.columns + 1 : depths.length - this.columns - 2;
    for (let index = first; index >= 0 && index < depths.length; index += direction) {
      const before = index - rowStep;
      const behind = Math.min(Math.abs(depths[index - direction]), Math.abs(depths[before]));
      const diagonal = Math.min(Math.abs(depths[before - 1]), Math.abs(depths[before + 1]));
      const reach = Math.min(behind, diagonal) + 1;
      if (depths[index] > reach) depths[index] = reach;
      else if (depths[index] < -reach) depths[index] = -reach;
    }
  }
}

/** Quarters the box where intervals overestimate, as they do near a cusp. */
function classifyByQuarters(
  shape: Shape,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
  levels: number,
): Side {
  const side = shape.classify(minX, minY, maxX, maxY);
  if (side !== UNDECIDED || levels === 0) return side;
  const inside = shape.contains(minX, minY);
  if (shape.contains(maxX, maxY) !== inside) return UNDECIDED;
  if (shape.contains(minX, maxY) !== inside || shape.contains(maxX, minY) !== inside) return UNDECIDED;
  const hoped = inside ? INSIDE : OUTSIDE;
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  const proved =
    classifyByQuarters(shape, minX, minY, x, y, levels - 1) === hoped &&
    classifyByQuarters(shape, x, minY, maxX, y, levels - 1) === hoped &&
    classifyByQuarters(shape, minX, y, x, maxY, levels - 1) === hoped &&
    classifyByQuarters(shape, x, y, maxX, maxY, levels - 1) === hoped;
  return proved ? hoped : UNDECIDED;
}

const rasters = new SizedCache<SideRaster>(MAX_CACHED_PIXELS, ({ columns, rows }) => columns * rows);

/** One raster serves all the pairs that a shape is part of. */
export const rasterOf = (shape: Shape, pixel: number): SideRaster =>
  rasters.obtain(`${shapeNumber(shape)} ${pixel}`, () => new SideRaster(shape, pixel));
