import { expect, it } from 'vitest';
import { randomBetween, seededRandom } from '../../../src/optimize/random.ts';
import { runInThread } from '../../../src/search/driver.ts';
import { strategyFor } from '../../../src/search/follow.ts';

it('saves sheets on a long order of different parts, and keeps every part', () => {
  const random = seededRandom(1);
  const items = Array.from({ length: 70 }, () => {
    const [width, height, tip] = [0, 1, 2].map(() => randomBetween(random, 30, 60).toFixed(1));
    return { shape: { path: `M0 0H${width}V12L${tip - 30} ${height}Z` }, rotation: [0, 180] };
  });
  const problem = { format: 'curvepack/1', objective: 'sheets', container: { width: 105, height: 85 }, items };
  const [greedy, relay] = ['greedy', 'relay'].map((engine) =>
    runInThread(strategyFor({ engine }), problem, { steps: 500 }),
  );
  expect(greedy.sheets).toBeGreaterThanOrEqual(10);
  expect(relay).toMatchObject({ status: 'packed', certified: true });
  expect(relay.sheets).toBeLessThan(greedy.sheets);
});
