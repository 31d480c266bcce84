// Where a sketch lies in the kernel's memory. AssemblyScript reads this file too.

export const RASTER_SIDE = 112;
export const MOST_DISCS = 28;

/** In bytes from a slot's start. All are 32-bit floats, but for the number of discs. */
export const DISC_COUNT = 0;
export const CELL = 4;
export const DISC_X = 16;
export const DISC_Y = DISC_X + 4 * MOST_DISCS;
export const DISC_RADIUS = DISC_Y + 4 * MOST_DISCS;
export const SAMPLES = DISC_RADIUS + 4 * MOST_DISCS;
export const SLOT_BYTES = SAMPLES + 4 * RASTER_SIDE * RASTER_SIDE;

/** The answer lies before the first slot, as 64-bit floats: energy, clearance, force in x and y, and moment. */
export const ANSWER_BYTES = 64;
