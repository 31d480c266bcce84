// How tables and views lie in memory. The AssemblyScript kernels import the constants too.

/** Distances are counted in this many levels a cell. */
export const LEVELS_PER_CELL = 32;

/** A table's byte where two shapes touch. Less is clearance; more is depth, on a scale that flattens like a root. */
export const TOUCHING = 48;

/** Added to every overlap's depth, in levels, so that one large overlap costs less than many small ones. */
export const CONTACT_COST = 3;

/** Places between the nodes are whole ticks, so interpolation is exact and both orders of a pair agree. */
export const TICK_BITS = 7;
export const TICKS_PER_CELL = 1 << TICK_BITS;

/** A table's overview keeps one node in this power of two along each axis, for scanning far and wide. */
export const OVERVIEW_ZOOM = 2;

/** Zeros after each row of a table, so that a vector load may run over either end. */
export const ROW_PADDING = 16;

/**
 * A view is one neighbour's table, turned and moved into the board's frame: eight 32-bit fields.
 * Left and bottom are in ticks, and the weight is a float.
 */
export const VIEW_FIELDS = 8;
export const VIEW_ORIGIN = 0;
export const VIEW_STEP_X = 1;
export const VIEW_STEP_Y = 2;
export const VIEW_LEFT = 3;
export const VIEW_BOTTOM = 4;
export const VIEW_WIDTH = 5;
export const VIEW_HEIGHT = 6;
export const VIEW_WEIGHT = 7;

/** A scan's answer is its least sum, shifted left by this many bits, and that sum's index. */
export const SCAN_INDEX_BITS = 14;
export const LARGEST_SUM = 0xffff;

/** A spot is three 32-bit fields: a place in ticks, and its cost as a float. */
export const SPOT_X = 0;
export const SPOT_Y = 1;
export const SPOT_COST = 2;

/** In ticks: how far settling may stray from its start, and its last stride. */
export const SETTLING_REACH = TICKS_PER_CELL;
export const FINEST_STRIDE = 3;

/** A rose is eight directions as 16-bit fractions: their x, then their y. */
export const ROSES = 16;
export const ROSE_BYTES = 32;

export function scanPitch(width: number): number {
  return (width + 15) & ~15;
}

export function levelOfDepth(distance: number): number {
  return Math.min(distance, 30 + (distance >> 2), 51 + (distance >> 3), 85 + (distance >> 4));
}

export function cellsDeep(level: number): number {
  return Math.max(level, (level - 30) * 4, (level - 51) * 8, (level - 85) * 16) / LEVELS_PER_CELL;
}
