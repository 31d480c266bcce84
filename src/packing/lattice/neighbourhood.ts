import {
  LARGEST_SUM,
  SCAN_INDEX_BITS,
  SETTLING_REACH,
  SPOT_COST,
  SPOT_X,
  SPOT_Y,
  scanPitch,
  TICKS_PER_CELL,
  TOUCHING,
  VIEW_FIELDS,
  VIEW_WEIGHT,
} from '../../overlap/tables/encoding.ts';
import type { TurnedFigure } from '../../overlap/tables/figure.ts';
import { levelAt } from '../../overlap/tables/levels.ts';
import { layRoses } from '../../overlap/tables/roses.ts';
import type { Block } from './block.ts';
import type { Lattice } from './lattice.ts';
import { MOST_VIEWS, ROSES_ADDRESS, SCRATCH_ADDRESS, SPOT_ADDRESS, VIEWS_ADDRESS } from './memory.ts';
import { MOVES } from './tuning.ts';

const VIEWS = VIEWS_ADDRESS / 4;
const SPOT = SPOT_ADDRESS / 4;

const ticksOf = (cells: number) => Math.floor(cells * TICKS_PER_CELL + 0.5) | 0;
const withinReach = (ticks: number) => Math.max(-SETTLING_REACH, Math.min(SETTLING_REACH, ticks));

/** The tables between one moving figure and its neighbours, laid over the board and weighted. */
export class Neighbourhood {
  /** Depth levels up to this one count as no overlap. */
  threshold: number;
  /** Where the last scan or settling found its least cost. */
  foundX = 0.5;
  foundY = 0.5;
  private readonly bytes: Uint8Array;
  private readonly fields: Int32Array;
  private readonly floats: Float32Array;
  private count = 0;
  private scale = 1;
  private zoom = 0;

  constructor(private readonly lattice: Lattice) {
    const { buffer } = lattice.kernels;
    this.threshold = TOUCHING + (lattice.aligned ? MOVES.alignedAllowance : MOVES.allowance);
    this.bytes = new Uint8Array(buffer);
    this.fields = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    layRoses(buffer, ROSES_ADDRESS);
  }

  /** Scans add up in 16 bits, which will resolve costs up to about `range`. */
  clear(range: number, zoom: number): void {
    this.zoom = zoom;
    this.count = 0;
    this.scale = LARGEST_SUM / range;
  }

  add(fixed: TurnedFigure, x: number, y: number, moving: TurnedFigure, weight: number): void {
    if (this.count === MOST_VIEWS) return;
    const view = VIEWS + this.count++ * VIEW_FIELDS;
    this.lattice.tables.view(fixed, ticksOf(x), ticksOf(y), moving, view, this.zoom);
    this.floats[view + VIEW_WEIGHT] = weight;
  }

  /** The least cost in a block; errs low. */
  scan({ left, bottom, width, rows }: Block): number {
    const { zoom } = this;
    const { kernels } = this.lattice;
    const threshold = this.threshold + (zoom === 0 ? MOVES.scanAllowance : MOVES.overviewAllowance);
    const least = kernels.scanBlock(
      VIEWS_ADDRESS,
      this.count,
      SCRATCH_ADDRESS,
      left,
      bottom,
      width,
      rows,
      threshold,
      this.scale,
    );
    const index = least & ((1 << SCAN_INDEX_BITS) - 1);
    const pitch = scanPitch(width);
    this.foundX = (left + (index % pitch)) << zoom;
    this.foundY = (bottom + ((index / pitch) | 0)) << zoom;
    return (least >> SCAN_INDEX_BITS) / this.scale;
  }

  /** The least cost that a descent from (x, y) finds within a cell, and within the limits. `rose` varies its path. */
  settle(x: number, y: number, minX: number, maxX: number, minY: number, maxY: number, rose: number): number {
    const { fields } = this;
    const startX = ticksOf(x);
    const startY = ticksOf(y);
    fields[SPOT + SPOT_X] = startX;
    fields[SPOT + SPOT_Y] = startY;
    this.lattice.kernels.settle(
      VIEWS_ADDRESS,
      this.count,
      SCRATCH_ADDRESS,
      ROSES_ADDRESS,
      rose,
      SPOT_ADDRESS,
      this.threshold,
      withinReach(ticksOf(minX) - startX),
      withinReach(ticksOf(maxX) - startX),
      withinReach(ticksOf(minY) - startY),
      withinReach(ticksOf(maxY) - startY),
    );
    this.foundX = x + (fields[SPOT + SPOT_X] - startX) / TICKS_PER_CELL;
    this.foundY = y + (fields[SPOT + SPOT_Y] - startY) / TICKS_PER_CELL;
    return this.floats[SPOT + SPOT_COST];
  }

  /** In levels beyond the threshold. Forgets the neighbours. */
  depthBetween(
    fixed: TurnedFigure,
    fixedX: number,
    fixedY: number,
    moving: TurnedFigure,
    x: number,
    y: number,
  ): number {
    this.clear(1, 0);
    this.add(fixed, fixedX, fixedY, moving, 0);
    return levelAt(this.bytes, this.fields, VIEWS, ticksOf(x), ticksOf(y)) - this.threshold;
  }
}
