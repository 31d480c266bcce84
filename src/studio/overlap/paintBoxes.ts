import type { PoseLattice } from '../../paving/lattice.ts';
import { SLICE_STRIDE } from '../../paving/paving.ts';
import { INSIDE, OUTSIDE, type Side, UNDECIDED } from '../../shape/types.ts';
import { type Camera, toScreen } from '../canvas/camera.ts';
import type { Palette } from '../theme/theme.ts';

/** Boxes narrower than this many pixels are drawn without an edge. */
const LEAST_EDGED = 4;
/** Up to this width a loop beats a call of `fill`. */
const SHORT_RUN = 24;
const EDGE_CONTRAST = 0.45;

export const channels = (colour: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

export const blend = (from: readonly number[], to: readonly number[], share: number): number[] =>
  from.map((channel, i) => channel + share * (to[i] - channel));

const packed = (rgba: readonly number[]) => new Uint32Array(Uint8ClampedArray.from(rgba).buffer)[0];

function inkOf(colour: string, towards: string) {
  const edge = blend(channels(colour), channels(towards), EDGE_CONTRAST);
  return { fill: packed([...channels(colour), 255]), edge: packed([...edge, 255]) };
}

const images = new WeakMap<HTMLCanvasElement, ImageData>();

function blankImage({ canvas }: CanvasRenderingContext2D): ImageData {
  const known = images.get(canvas);
  const fits = known?.width === canvas.width && known.height === canvas.height;
  const image = fits ? known : new ImageData(canvas.width, canvas.height);
  images.set(canvas, image);
  image.data.fill(0);
  return image;
}

/** The device pixel at which each lattice line falls, kept to just outside the canvas. */
const linePixels = (cells: number, origin: number, step: number, size: number) =>
  new Int32Array(cells + 1).map((_, line) => Math.max(-1, Math.min(size, Math.round(origin + line * step))));

interface BoxPicture {
  readonly lattice: PoseLattice;
  readonly slices: readonly Uint16Array[];
  readonly palette: Palette;
  /** Leaves the inside boxes as edges only, to show what lies beneath. */
  readonly hollow: boolean;
}

/** Writes the boxes straight into pixels: hundreds of thousands of canvas calls would not fit in a frame. */
export function paintBoxes(context: CanvasRenderingContext2D, camera: Camera, picture: BoxPicture): void {
  const { lattice, slices, palette, hollow } = picture;
  const image = blankImage(context);
  const { width, height } = image;
  const pixels = new Uint32Array(image.data.buffer);
  const ratio = width / camera.width;
  const cell = lattice.epsilon * camera.scale * ratio;
  const [originX, originY] = toScreen(camera, [lattice.minX, lattice.minY]);
  const xs = linePixels(lattice.columns, originX * ratio, cell, width);
  const ys = linePixels(lattice.rows, originY * ratio, -cell, height);
  const inks = {
    [OUTSIDE]: inkOf(palette.outside, palette['sheet-edge']),
    [INSIDE]: hollow ? { fill: 0, edge: packed([255, 255, 255, 40]) } : inkOf(palette.inside, palette.canvas),
    [UNDECIDED]: inkOf(palette.boundary, palette.canvas),
  };

  const fill = (left: number, top: number, right: number, bottom: number, colour: number) => {
    const [from, to] = [Math.max(0, left), Math.min(width, right)];
    for (let row = Math.max(0, top) * width, end = Math.min(height, bottom) * width; row < end; row += width) {
      if (to - from > SHORT_RUN) pixels.fill(colour, row + from, row + to);
      else for (let x = from; x < to; x++) pixels[row + x] = colour;
    }
  };
  // Boundary cells smaller than a pixel each get a whole one, or the boundary would vanish.
  const dotBoundary = (slice: Uint16Array) => {
    const colour = inks[UNDECIDED].fill;
    for (let at = 0; at < slice.length; at += SLICE_STRIDE) {
      const x = xs[slice[at]];
      const y = ys[slice[at + 3]];
      if (slice[at + 4] === UNDECIDED && x >= 0 && x < width && y >= 0 && y < height) pixels[y * width + x] = colour;
    }
  };
  const paintRectangles = (slice: Uint16Array, skipped?: Side) => {
    for (let at = 0; at < slice.length; at += SLICE_STRIDE) {
      if (slice[at + 4] === skipped) continue;
      const left = xs[slice[at]];
      const top = ys[slice[at + 3]];
      const right = xs[slice[at + 2]];
      const bottom = ys[slice[at + 1]];
      if (right <= left || bottom <= top) continue;
      const ink = inks[slice[at + 4] as Side];
      fill(left, top, right, bottom, ink.fill);
      if (Math.min(slice[at + 2] - slice[at], slice[at + 3] - slice[at + 1]) * cell < LEAST_EDGED) continue;
      fill(left, top, right, top + 1, ink.edge);
      fill(left, top, left + 1, bottom, ink.edge);
    }
  };
  const dotted = cell < 1;
  for (const slice of slices) paintRectangles(slice, dotted ? UNDECIDED : undefined);
  if (dotted) for (const slice of slices) dotBoundary(slice);
  context.putImageData(image, 0, 0);
}
