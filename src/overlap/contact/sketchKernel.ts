import type { Circle } from '../../shape/types.ts';
import { instantiate } from '../instantiate.ts';
import type { Touch } from './field.ts';
import { KERNELS_BASE64 } from './kernels.generated.ts';
import type { RasterField } from './rasterField.ts';
import {
  ANSWER_BYTES,
  CELL,
  DISC_COUNT,
  DISC_RADIUS,
  DISC_X,
  DISC_Y,
  MOST_DISCS,
  SAMPLES,
  SLOT_BYTES,
} from './sketchSlot.ts';

/** With more sketches than this, the oldest make way and are copied in again when they are next needed. */
const SLOTS = 512;

/** A few discs within a shape, and the shape's distance field. */
export interface Sketch {
  readonly discs: readonly Circle[];
  readonly raster: RasterField;
  /** Where the kernel last held it. */
  slot: number;
}

/** A point p of the source lies at R p + (x, y) for the target. */
type Frame = Readonly<Record<'x' | 'y' | 'cos' | 'sin', number>>;

type Probe = (source: number, target: number, x: number, y: number, cos: number, sin: number, gap: number) => number;

/** Holds sketches against each other in WebAssembly SIMD. */
export class SketchKernel {
  /** Of the last `probe`: the energy, the least clearance, and the energy's gradient as `RelativePose` gathers it. */
  readonly answer: Float64Array;
  private readonly floats: Float32Array;
  private readonly run: Probe;
  private readonly held: (Sketch | undefined)[] = new Array(SLOTS).fill(undefined);
  private nextSlot = 0;

  constructor() {
    // The last read of a row takes one sample more than it uses.
    const { exports, buffer } = instantiate<{ probe: Probe }>(KERNELS_BASE64, 2 * ANSWER_BYTES + SLOTS * SLOT_BYTES);
    this.run = exports.probe;
    this.answer = new Float64Array(buffer, 0, ANSWER_BYTES / 8);
    this.floats = new Float32Array(buffer);
  }

  probe(source: Sketch, target: Sketch, { x, y, cos, sin }: Frame, gap: number, touch: Touch): void {
    while (this.held[source.slot] !== source || this.held[target.slot] !== target)
      this.load(this.held[source.slot] === source ? target : source);
    for (;;) {
      const near = this.run(startOf(source), startOf(target), x, y, cos, sin, gap);
      if (near >= 0) {
        touch.effort += 5 + near;
        return;
      }
      const [first, end] = target.raster.sampleAround(-near, touch);
      this.floats.set(target.raster.samples.subarray(first, end), (startOf(target) + SAMPLES) / 4 + first);
    }
  }

  private load(sketch: Sketch): void {
    const { floats } = this;
    const { discs, raster } = sketch;
    sketch.slot = this.nextSlot++ % SLOTS;
    this.held[sketch.slot] = sketch;
    const start = startOf(sketch);
    new Int32Array(floats.buffer, start + DISC_COUNT, 1)[0] = discs.length;
    floats[(start + CELL) / 4] = raster.cell;
    for (let i = 0; i < MOST_DISCS; i++) {
      const { centre, radius } = discs[i] ?? { centre: [0, 0], radius: -Infinity };
      floats[(start + DISC_X) / 4 + i] = centre[0];
      floats[(start + DISC_Y) / 4 + i] = centre[1];
      floats[(start + DISC_RADIUS) / 4 + i] = radius;
    }
    floats.set(raster.samples, (start + SAMPLES) / 4);
  }
}

const startOf = ({ slot }: Sketch) => ANSWER_BYTES + slot * SLOT_BYTES;

let shared: SketchKernel | undefined | null;

/** This thread's kernel, unless WebAssembly is absent, lacks SIMD, is forbidden or is denied its memory. */
export function sketchKernel(): SketchKernel | undefined {
  try {
    if (shared === undefined) shared = new SketchKernel();
  } catch {
    shared = null;
  }
  return shared ?? undefined;
}
