import { expect, test } from 'vitest';
import { periodicLayout } from '../../../src/engines/periodic/crop.ts';
import { runInThread } from '../../../src/search/driver.ts';

const pack = (problem) => runInThread(periodicLayout, { format: 'curvepack/1', ...problem }, { steps: 5000 });

test('finds the hexagonal rows that beat a square grid of discs', () => {
  // Nine rows of 8 and 7 are 1 + 8 sqrt(3) / 2 = 7.93 high.
  const items = [{ shape: { formula: 'r <= 0.5' }, count: 100 }];
  expect(pack({ objective: 'fill', container: { width: 8.05, height: 8.05 }, items }).placements.length).toBe(68);
});

test('repeats over sheets, within the stock, at listed angles and with spacing', () => {
  const items = [{ shape: { path: 'M50 50h3l-1 2Z' }, count: 150, rotation: [0, 180] }];
  const problem = { objective: 'sheets', container: { width: 20, height: 13 }, spacing: 0.1, margin: 0.1, items };
  const result = pack(problem);
  const onFirst = result.placements.filter(({ sheet }) => sheet === 0).length;
  expect(result).toMatchObject({ status: 'packed', certified: true, sheets: Math.ceil(150 / onFirst) });
  expect(onFirst * 3).toBeGreaterThan(0.6 * 20 * 13);
  expect(pack({ ...problem, stock: 1 }).placements.length).toBe(onFirst);
});

test('mirrors every second copy where that is denser', () => {
  // Its top is a glide reflection of its bottom, so the tile fills the plane with its mirror image, and not without.
  const shape = { path: 'M0 0L2.8 1.2L4 0L4.9 3L4 4L1.2 5.2L0 4L.9 3Z' };
  const [plain, mirrored] = [false, true].map((mirror) =>
    pack({
      objective: 'fill',
      container: { width: 60, height: 60 },
      items: [{ shape, count: 300, rotation: [0], mirror }],
    }),
  );
  expect(new Set(mirrored.placements.map((placement) => placement.mirrored)).size).toBe(2);
  // Fourteen rows of fourteen.
  expect(mirrored.placements.length).toBeGreaterThanOrEqual(196);
  expect(plain.placements.length).toBeLessThan(196);
});
