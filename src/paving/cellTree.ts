import type { Point } from '../geometry/types.ts';
import { OUTSIDE } from '../shape/types.ts';
import type { SideRaster } from './raster.ts';

/** A node of the lazily grown quadtree over the moving shape: a block of pixels that may hold some of it. */
export class PixelCell {
  /** The centre, relative to the shape's pivot, and its distance from it. */
  readonly x: number;
  readonly y: number;
  readonly reach: number;
  /** Of the disc around the centre that holds the cell, however it is turned. */
  readonly radius: number;
  readonly isPixel: boolean;
  private quarters?: readonly PixelCell[];

  constructor(
    private readonly raster: SideRaster,
    private readonly pivot: Point,
    private readonly block: readonly [left: number, bottom: number, right: number, top: number],
  ) {
    const [left, bottom, right, top] = block;
    this.x = raster.minX - pivot[0] + ((left + right) / 2) * raster.pixel;
    this.y = raster.minY - pivot[1] + ((bottom + top) / 2) * raster.pixel;
    this.reach = Math.sqrt(this.x ** 2 + this.y ** 2);
    this.radius = (Math.sqrt((right - left) ** 2 + (top - bottom) ** 2) / 2) * raster.pixel;
    this.isPixel = right - left === 1 && top - bottom === 1;
  }

  /** The quarters that are not proved to be outside the shape. */
  children(): readonly PixelCell[] {
    this.quarters ??= this.split();
    return this.quarters;
  }

  private split(): PixelCell[] {
    const [left, bottom, right, top] = this.block;
    const [width, height] = [right - left, top - bottom];
    // A long block is only halved, so that cells stay about square.
    const columns = width > 1 && 2 * width > height ? [left, (left + right) >> 1, right] : [left, right];
    const rows = height > 1 && 2 * height > width ? [bottom, (bottom + top) >> 1, top] : [bottom, top];
    const cells: PixelCell[] = [];
    for (let i = 1; i < columns.length; i++) {
      for (let j = 1; j < rows.length; j++) {
        const block = [columns[i - 1], rows[j - 1], columns[i], rows[j]] as const;
        if (this.raster.classifyPixels(...block) !== OUTSIDE) cells.push(new PixelCell(this.raster, this.pivot, block));
      }
    }
    return cells;
  }
}

const roots = new WeakMap<SideRaster, PixelCell>();

export function cellTreeOf(raster: SideRaster, pivot: Point): PixelCell {
  const root = roots.get(raster) ?? new PixelCell(raster, pivot, [0, 0, raster.columns, raster.rows]);
  roots.set(raster, root);
  return root;
}
