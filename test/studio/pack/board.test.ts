import { expect, test } from 'vitest';
import { boxesMeet, growBox } from '../../../src/geometry/box.ts';
import { coverOf, reasonsFor, remediesFor } from '../../../src/studio/pack/advice.ts';
import { boardOf, copyAt, nearestSheet } from '../../../src/studio/pack/board.ts';
import { EMPTY_HISTORY, withProgress } from '../../../src/studio/pack/progress.ts';
import { SHEET_SIZES, sizeIn } from '../../../src/studio/pack/sheetSizes.ts';
import { figuresOf, statusOf } from '../../../src/studio/pack/status.ts';

const square = (low, high) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];
const bounds = (side) => ({ minX: 0, minY: 0, maxX: side, maxY: side });
const frame = { rings: [square(0, 10), square(2, 8).reverse()], bounds: bounds(10), area: 64 };
const geometries = { container: { bounds: bounds(20), area: 400 }, items: [frame] };
const problemOf = (objective, count) => ({
  objective,
  container: { width: 20, height: 20 },
  items: [{ name: 'frame', count }],
});
const at = (x, sheet = 0) => ({ item: 0, x, y: 0, angle: 0, mirrored: false, sheet });

test('sheets lie apart, each with its own use', () => {
  const board = boardOf(problemOf('sheets', 3), { placements: [at(0), at(10), at(0, 1)] }, geometries, true);
  expect(board.sheets.map(({ usedArea, area }) => usedArea / area)).toEqual([0.32, 0.16]);
  expect(boxesMeet(board.sheets[0].box, board.sheets[1].box)).toBe(false);
  expect(nearestSheet(board, board.copies[2].centre)).toBe(1);
  expect(board.tray).toBeUndefined();
});

test('a shrunk container and a strip are as large as the layout says', () => {
  const figures = (objective, size) => {
    const [problem, layout] = [problemOf(objective, 1), { placements: [at(0)], ...size }];
    return figuresOf(problem, layout, boardOf(problem, layout, geometries, true).sheets);
  };
  expect(figures('shrink', { scale: 0.5 })).toEqual(['Scale 0.5', '10 × 10', '1 part', '64.0% used']);
  expect(figures('strip', { length: 10 })).toEqual(['Length 10', '1 part', '32.0% used']);
});

test('a press in a hole misses the part', () => {
  const board = boardOf(problemOf('fit', 1), { placements: [at(10)] }, geometries, true);
  expect(copyAt(board, [11, 5]).index).toBe(0);
  expect(copyAt(board, [15, 5])).toBeUndefined();
});

test('waiting copies touch neither each other nor the container, and a crowd is only sampled', () => {
  const { copies, sheets } = boardOf(problemOf('fit', 9), { placements: [] }, geometries, true);
  const around = ({ centre: [x, y] }) => growBox({ minX: x, minY: y, maxX: x, maxY: y }, 5);
  const boxes = [sheets[0].box, ...copies.map(around)];
  expect(boxes).toHaveLength(10);
  expect(boxes.filter((box) => boxes.some((other) => other !== box && boxesMeet(box, other)))).toEqual([]);
  const crowd = boardOf(problemOf('fit', 20_000), { placements: [] }, geometries, true);
  expect(crowd.tray.waiting).toBe(20_000);
  expect(crowd.copies.length).toBeLessThan(200);
});

test('the status says "certified" exactly when the verdict does', () => {
  for (const outcome of [undefined, 'certified', 'refuted', 'undecided']) {
    for (const phase of ['idle', 'running']) {
      for (const count of [1, 2]) {
        const situation = { problem: problemOf('fit', count), layout: { placements: [at(0)] }, phase, failed: false };
        const { title } = statusOf({ ...situation, verdict: outcome && { outcome, faults: [] } });
        expect(/certified/i.test(title)).toBe(outcome === 'certified');
      }
    }
  }
});

test('more time is suggested only where the area allows a fit', () => {
  const labels = (count) => {
    const problem = problemOf('fit', count);
    return remediesFor(problem, { crowded: true, cover: coverOf(problem, geometries), time: 5 }).map(
      ({ label }) => label,
    );
  };
  expect(labels(6)).toContain('Search for 20 s');
  expect(labels(7)).toEqual(['Find the size that fits', 'Use more sheets']);
  expect(reasonsFor(problemOf('fit', 1), [{ item: 0, count: 1, reason: 'Too wide.' }])).toEqual(['frame: Too wide.']);
});

test('the chart of a long run stays small and still spans it', () => {
  let history = EMPTY_HISTORY;
  for (let tick = 0; tick < 20_000; tick++)
    history = withProgress(history, { kind: 'frame', seconds: tick / 10, frame: { overlap: 1 } });
  const times = history.overlaps.map(({ seconds }) => seconds);
  expect(times.length).toBeLessThanOrEqual(400);
  expect([times[0], times.at(-1)]).toEqual([0, 1999.9]);
  expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThan(50);
});

test('a sheet sold in inches is converted exactly', () => {
  expect(
    sizeIn(
      SHEET_SIZES.find(({ label }) => label === '96 × 48 in'),
      'mm',
    ),
  ).toEqual({ width: 2438.4, height: 1219.2 });
});
