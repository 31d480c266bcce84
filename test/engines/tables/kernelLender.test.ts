import { expect, it } from 'vitest';
import { newLender } from '../../../src/engines/tables/kernelLender.ts';
import { runInThread } from '../../../src/search/driver.ts';
import { strategyFor } from '../../../src/search/follow.ts';

it('lends one large memory again and again', () => {
  const lender = newLender();
  const [first, second] = [{}, {}];
  const { buffer } = lender.lend(first, { bytes: 30e6, mostBytes: 40e6, blankBytes: 100 });
  expect(lender.lend(second, { bytes: 41e6, mostBytes: 40e6, blankBytes: 100 }).buffer).toBe(buffer);
  expect([lender.isLentTo(first), lender.isLentTo(second)]).toEqual([false, true]);
});

it('a search finds the same in a memory that is full of rubbish', () => {
  const items = ['M0 0H2V1H1V3H0Z', 'M0 0H3L1 2Z'].map((path) => ({
    shape: { path },
    count: 6,
    rotation: [0, 90, 180],
  }));
  const pack = (fill) => {
    const lender = newLender();
    new Uint8Array(lender.lend({}, { bytes: 8e6, mostBytes: 8e6, blankBytes: 0 }).buffer).fill(fill);
    const options = { steps: 60, kept: new Map([[newLender, lender]]) };
    return runInThread(
      strategyFor({ engine: 'tables' }),
      { format: 'curvepack/1', container: { height: 7 }, items },
      options,
    );
  };
  expect(pack(201).placements).toEqual(pack(0).placements);
});
