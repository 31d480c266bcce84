import { type DistanceField, Touch } from './field.ts';

const sampler = new Touch();

/**
 * Another field, sampled on demand over a square about the origin and read back as a quadratic B-spline: several
 * times faster, and smooth where the other has facets. Detail smaller than a cell is lost.
 */
export class RasterField implements DistanceField {
  readonly samples: Float32Array;
  readonly cell: number;
  private readonly perCell: number;

  constructor(
    private readonly exact: DistanceField,
    readonly halfWidth: number,
    private readonly side: number,
  ) {
    this.samples = new Float32Array(side * side).fill(Number.NaN);
    this.cell = (2 * halfWidth) / (side - 1);
    this.perCell = 1 / this.cell;
  }

  locate(touch: Touch): void {
    this.press(touch);
  }

  press(touch: Touch): void {
    const { samples, side, perCell } = this;
    const u = (touch.x + this.halfWidth) * perCell;
    const v = (touch.y + this.halfWidth) * perCell;
    if (!(u >= 1 && v >= 1 && u < side - 2 && v < side - 2)) {
      this.exact.press(touch);
      return;
    }
    const column = (u + 0.5) | 0;
    const row = (v + 0.5) | 0;
    const at = row * side + column;
    touch.distance = samples[at] - this.cell;
    if (touch.distance > touch.reach + this.cell) return;

    // Along each of three rows, then across them: value = middle + slope * offset + bend * (offset^2 + 1/4) / 2.
    const du = u - column;
    const dv = v - row;
    const bendU = 0.5 * du * du + 0.125;
    const bendV = 0.5 * dv * dv + 0.125;
    const lowSlope = 0.5 * (samples[at - side + 1] - samples[at - side - 1]);
    const lowBend = samples[at - side + 1] + samples[at - side - 1] - 2 * samples[at - side];
    const midSlope = 0.5 * (samples[at + 1] - samples[at - 1]);
    const midBend = samples[at + 1] + samples[at - 1] - 2 * samples[at];
    const highSlope = 0.5 * (samples[at + side + 1] - samples[at + side - 1]);
    const highBend = samples[at + side + 1] + samples[at + side - 1] - 2 * samples[at + side];
    const low = samples[at - side] + lowSlope * du + lowBend * bendU;
    const mid = samples[at] + midSlope * du + midBend * bendU;
    const high = samples[at + side] + highSlope * du + highBend * bendU;
    touch.distance = mid + 0.5 * (high - low) * dv + (high + low - 2 * mid) * bendV;
    if (touch.distance >= touch.reach) return;
    if (Number.isNaN(touch.distance)) {
      this.sampleAround(at, touch);
      this.press(touch);
      return;
    }
    const lowByU = lowSlope + lowBend * du;
    const midByU = midSlope + midBend * du;
    const highByU = highSlope + highBend * du;
    const byU = midByU + 0.5 * (highByU - lowByU) * dv + (highByU + lowByU - 2 * midByU) * bendV;
    const byV = 0.5 * (high - low) + (high + low - 2 * mid) * dv;
    touch.pressOnce(byU * perCell, byV * perCell);
  }

  /** Takes the samples at and next to one, and gives the range of indices in which they lie. */
  sampleAround(at: number, touch: Touch): [first: number, end: number] {
    const [column, row] = [at % this.side, Math.floor(at / this.side)];
    sampler.effort = 0;
    for (let j = row - 1; j <= row + 1; j++) {
      for (let i = column - 1; i <= column + 1; i++) {
        if (!Number.isNaN(this.samples[j * this.side + i])) continue;
        sampler.x = i * this.cell - this.halfWidth;
        sampler.y = j * this.cell - this.halfWidth;
        this.exact.locate(sampler);
        this.samples[j * this.side + i] = sampler.distance;
      }
    }
    touch.effort += sampler.effort;
    return [at - this.side - 1, at + this.side + 2];
  }
}
