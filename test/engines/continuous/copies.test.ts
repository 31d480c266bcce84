import { expect, test } from 'vitest';
import { runInThread } from '../../../src/search/driver.ts';
import { strategyFor } from '../../../src/search/follow.ts';

const pack = (engine, item, container, steps) =>
  runInThread(
    strategyFor({ engine }),
    { format: 'curvepack/1', objective: 'shrink', container, items: [item] },
    { steps },
  );

/** Two of these tile a box of 3 by 2. */
const TROMINO = { path: 'M0 0H2V1H1V2H0Z' };
const SQUARE = { width: 1, height: 1 };

test('bends a crystal to the container: 48 trominoes tile a square of 12', () => {
  const { scale, certified } = pack('copies', { shape: TROMINO, count: 48 }, SQUARE, 500);
  expect(certified).toBe(true);
  expect(scale).toBeLessThan(12 * 1.01);
});

test('the symmetric search hands over layouts that are their own half turn', () => {
  const { scale, placements } = pack('symmetric', { shape: TROMINO, count: 4 }, { width: 4, height: 3 }, 150);
  expect(scale).toBeLessThan(1.001);
  for (const { x, y } of placements) {
    const gaps = placements.map((other) => Math.hypot(x + other.x - 4 * scale, y + other.y - 3 * scale));
    expect(Math.min(...gaps)).toBeLessThan(0.01);
  }
});

test.each([
  ['an odd count', 5, SQUARE],
  ['a container that is not symmetric', 4, { path: 'M0 0H2L0 1Z' }],
])('the symmetric search leaves %s alone', (_, count, container) => {
  const [symmetric, greedy] = ['symmetric', 'greedy'].map((engine) =>
    pack(engine, { shape: TROMINO, count }, container, 100),
  );
  expect(symmetric.placements).toEqual(greedy.placements);
});
