import { expect, it } from 'vitest';
import { compileJob } from '../../src/job/job.ts';
import { isTilted, squareOn } from '../../src/job/squareOn.ts';

const partOf = (path) =>
  compileJob({ format: 'curvepack/1', container: { width: 99, height: 99 }, items: [{ shape: { path } }] }).parts[0];

it('takes a triangle for square-on both on its legs and on the side that it was drawn on', () => {
  const part = partOf('M0 0H14L7 7Z');
  const angles = squareOn(part).rotation.map(Math.round);
  expect(angles.toSorted((a, b) => a - b)).toEqual([0, 45, 90, 135, 180, 225, 270, 315]);
  expect([0, 45, 20].map((angle) => isTilted(part, { angle, mirrored: false }))).toEqual([false, false, true]);
});

it('squares a rectangle that was drawn askew', () => {
  const part = partOf('M0 0L8 6L5 10L-3 4Z');
  expect(squareOn(part).rotation).toHaveLength(4);
  expect(isTilted(part, { angle: 0, mirrored: false })).toBe(true);
});
