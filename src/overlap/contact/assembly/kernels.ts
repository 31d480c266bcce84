// AssemblyScript. It reads a raster as ../rasterField.ts does, but looks at four discs at once.
import { CELL, DISC_COUNT, DISC_RADIUS, DISC_X, DISC_Y, RASTER_SIDE, SAMPLES } from '../sketchSlot.ts';

const ROW = 4 * RASTER_SIDE;
const MIDDLE: f32 = <f32>(RASTER_SIDE - 1) / 2;
const SCRATCH = 48;

/** A quadratic B-spline's weights for the samples before, at and after a point `offset` from the nearest. */
function weights(offset: f32): v128 {
  const before: f32 = 0.5 - offset;
  const after: f32 = 0.5 + offset;
  return f32x4(before * before * 0.5, <f32>0.75 - offset * offset, after * after * 0.5, 0);
}

function slopes(offset: f32): v128 {
  return f32x4(offset - 0.5, offset * -2, offset + 0.5, 0);
}

function dot3(a: v128, b: v128): f32 {
  const product = f32x4.mul(a, b);
  return f32x4.extract_lane(product, 0) + f32x4.extract_lane(product, 1) + f32x4.extract_lane(product, 2);
}

function blend(low: v128, middle: v128, high: v128, by: v128): v128 {
  const lower = f32x4.add(
    f32x4.mul(low, v128.shuffle<f32>(by, by, 0, 0, 0, 0)),
    f32x4.mul(middle, v128.shuffle<f32>(by, by, 1, 1, 1, 1)),
  );
  return f32x4.add(lower, f32x4.mul(high, v128.shuffle<f32>(by, by, 2, 2, 2, 2)));
}

function lane(vector: v128, index: i32): f32 {
  v128.store(SCRATCH, vector);
  return load<f32>(SCRATCH + 4 * index);
}

/** A point beyond the raster is held at its edge, where it can only seem nearer. */
function withinRaster(cells: v128): v128 {
  return f32x4.pmin(f32x4.splat(<f32>RASTER_SIDE - 2.01), f32x4.pmax(f32x4.splat(1.01), cells));
}

function nearest(cells: v128): v128 {
  // Adding 2^23 leaves the rounded number in the low bits.
  return v128.and(f32x4.add(cells, f32x4.splat(8388608)), i32x4.splat(0xffff));
}

/**
 * Holds the discs of `source`, at the given pose, against the raster of `target`. Returns how many came near, or minus
 * the index of a sample about which some are still to be taken.
 */
export function probe(source: usize, target: usize, x: f32, y: f32, cos: f32, sin: f32, gap: f32): i32 {
  const cell = load<f32>(target, CELL);
  const perCell: f32 = 1 / cell;
  const turnCos = f32x4.splat(cos * perCell);
  const turnSin = f32x4.splat(sin * perCell);
  const originU = f32x4.splat(x * perCell + MIDDLE);
  const originV = f32x4.splat(y * perCell + MIDDLE);
  const end = source + 4 * load<i32>(source, DISC_COUNT);
  let clearances = f32x4.splat(Infinity);
  let clearance: f32 = Infinity;
  let energy: f32 = 0;
  let byU: f32 = 0;
  let byV: f32 = 0;
  let moment: f32 = 0;
  let near = 0;
  for (let at = source; at < end; at += 16) {
    const discX = v128.load(at, DISC_X);
    const discY = v128.load(at, DISC_Y);
    const reaches = f32x4.add(v128.load(at, DISC_RADIUS), f32x4.splat(gap));
    const us = withinRaster(f32x4.add(originU, f32x4.sub(f32x4.mul(turnCos, discX), f32x4.mul(turnSin, discY))));
    const vs = withinRaster(f32x4.add(originV, f32x4.add(f32x4.mul(turnSin, discX), f32x4.mul(turnCos, discY))));
    const offsets = i32x4.add(i32x4.mul(nearest(vs), i32x4.splat(ROW)), i32x4.shl(nearest(us), 2));
    let samples = v128.load32_zero(target + i32x4.extract_lane(offsets, 0), SAMPLES);
    samples = v128.load32_lane(target + i32x4.extract_lane(offsets, 1), samples, 1, SAMPLES);
    samples = v128.load32_lane(target + i32x4.extract_lane(offsets, 2), samples, 2, SAMPLES);
    samples = v128.load32_lane(target + i32x4.extract_lane(offsets, 3), samples, 3, SAMPLES);
    const rough = f32x4.sub(samples, f32x4.add(reaches, f32x4.splat(cell * 0.75)));
    const isClear = f32x4.gt(rough, f32x4.splat(0));
    clearances = v128.bitselect(f32x4.pmin(clearances, rough), clearances, isClear);
    for (let left = i32x4.bitmask(isClear) ^ 15; left !== 0; left &= left - 1) {
      const disc = ctz(left);
      const u = lane(us, disc);
      const v = lane(vs, disc);
      const column = <i32>Mathf.floor(u + 0.5);
      const row = <i32>Mathf.floor(v + 0.5);
      const corner = target + SAMPLES + (row - 1) * ROW + 4 * (column - 1);
      const low = v128.load(corner);
      const middle = v128.load(corner, ROW);
      const high = v128.load(corner, 2 * ROW);
      const across = blend(low, middle, high, weights(v - <f32>row));
      const along = weights(u - <f32>column);
      const depth = lane(reaches, disc) - dot3(across, along);
      if (F32.isNaN(depth)) return -(row * RASTER_SIDE + column);
      near++;
      if (-depth < clearance) clearance = -depth;
      if (depth <= 0) continue;
      const pushU = depth * dot3(across, slopes(u - <f32>column));
      const pushV = depth * dot3(blend(low, middle, high, slopes(v - <f32>row)), along);
      energy += depth * depth;
      byU += pushU;
      byV += pushV;
      moment += (u - MIDDLE) * pushV - (v - MIDDLE) * pushU;
    }
  }
  clearances = f32x4.pmin(clearances, v128.shuffle<f32>(clearances, clearances, 2, 3, 0, 1));
  clearances = f32x4.pmin(clearances, v128.shuffle<f32>(clearances, clearances, 1, 0, 3, 2));
  store<f64>(0, energy);
  store<f64>(8, f32x4.extract_lane(f32x4.pmin(clearances, f32x4.splat(clearance)), 0));
  store<f64>(16, perCell * byU * -2);
  store<f64>(24, perCell * byV * -2);
  store<f64>(32, moment * -2);
  return near;
}
