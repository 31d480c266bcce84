import { expect, it } from 'vitest';
import { within } from '../../src/engines/sideContext.ts';
import { compileJob } from '../../src/job/job.ts';
import { runInThread } from '../../src/search/driver.ts';
import { followRoute, strategyFor } from '../../src/search/follow.ts';
import { routeFor } from '../../src/search/route.ts';
import { squares } from '../support/problems.ts';

const ELL = { path: 'M0 0H2V1H1V3H0Z' };
const LONG_RUN = 80_000;
const strip = (...items) => ({ format: 'curvepack/1', container: { height: 5 }, items });
const namesOf = (problem, ...more) =>
  routeFor(compileJob(problem), ...more)
    .map(({ engines }) => engines.join('+'))
    .join(' ');

it('gives discs to the continuous search, and parts with listed angles to the tables', () => {
  expect(namesOf(strip({ shape: { formula: 'r <= 1' }, count: 5 }), false)).toBe('greedy blocks continuous');
  const listed = { shape: ELL, rotation: [0, 180] };
  expect(namesOf(strip(listed, listed), false)).toBe('greedy blocks tables+blocks');
});

it('mends a given layout before it makes a fresh one', () => {
  expect(namesOf(squares(3), true)).toMatch(/^continuous\+tables .* greedy /);
});

it('can be forced onto one engine', () => {
  expect(namesOf(squares(3), false, { engine: 'tables' })).toBe('greedy tables');
});

it('shares a stage evenly, and ends it on time', () => {
  const engineAt = new Map();
  const route = [{ engines: ['greedy'] }, { engines: ['tables', 'continuous'], until: 0.5 }];
  const counting = (context) =>
    followRoute({ ...context, enter: (engine) => engineAt.set(context.spent(), engine) }, route);
  runInThread(counting, strip({ shape: ELL, count: 6 }), { steps: 80 });
  const stepsOf = (name) => [...engineAt.values()].filter((engine) => engine === name).length;
  expect(Math.abs(stepsOf('tables') - stepsOf('continuous'))).toBeLessThanOrEqual(1);
  expect(stepsOf('tables')).toBeGreaterThan(15);
  expect(engineAt.size).toBe(40);
});

it('gives copies of one interlocking part to the searches made for them', () => {
  const copies = { ...strip({ shape: ELL, count: 20 }), objective: 'shrink', container: { width: 1, height: 1 } };
  expect(namesOf(copies, false)).toBe('greedy copies+symmetric');
});

it('has as much early in a long run as a short run finds', () => {
  const kinds = [ELL, { path: 'M0 0H3L1 2Z' }, { path: 'M0 0H3V1H2V2H1V1H0Z' }];
  const items = kinds.map((shape, i) => ({ shape, count: 15 + 2 * i, rotation: [0, 180] }));
  const problem = { format: 'curvepack/1', objective: 'sheets', container: { width: 7.3, height: 5.2 }, items };
  const stoppedAfter = (steps) =>
    function* (context) {
      const search = strategyFor()(context);
      while (context.spent() * LONG_RUN < steps && !search.next().done) yield;
    };
  const greedy = runInThread(strategyFor({ engine: 'greedy' }), problem, { steps: 100 });
  const short = runInThread(strategyFor(), problem, { steps: 500 });
  const stopped = runInThread(stoppedAfter(700), problem, { steps: LONG_RUN });
  expect(short.sheets).toBeLessThan(greedy.sheets);
  expect(stopped.sheets).toBeLessThanOrEqual(short.sheets);
});

it('lets a proof finish although its stage has run out', () => {
  let now = 0;
  const slowProofs = (context) => {
    const offer = function* (layout) {
      now += 2;
      yield;
      return yield* context.offer(layout);
    };
    return followRoute({ ...context, offer }, [{ engines: ['greedy'], seconds: 1 }]);
  };
  expect(runInThread(slowProofs, squares(3), { time: 100, clock: () => now }).placements).toHaveLength(3);
});

it('ends a rehearsal on time, but not in the middle of a proof', () => {
  let now = 0;
  let endedAt = Number.NaN;
  const rehearsal = function* (context) {
    const offer = function* (layout) {
      now += 20;
      yield;
      return yield* context.offer(layout);
    };
    yield* followRoute(within({ ...context, offer }, 0.1), [{ engines: ['greedy'] }, { engines: ['tables'] }]);
    endedAt = now;
  };
  const result = runInThread(rehearsal, strip({ shape: ELL, count: 6 }), { time: 100, clock: () => now });
  expect(result.placements).toHaveLength(6);
  expect(endedAt).toBe(20);
});

it('carries on from the best of a rehearsal, rather than from the first layout', () => {
  const problem = strip({ shape: ELL, count: 12, rotation: [0, 180] });
  const row = Array.from({ length: 12 }, (_, i) => ({ item: 0, x: 5 * i, y: 0, angle: 0, mirrored: false, sheet: 0 }));
  const opening = { placements: row, length: 60 };
  const rehearsed = runInThread(strategyFor(), problem, { steps: 60 });
  const lengths = [];
  const afterRehearsal = function* (context) {
    yield* context.offer(rehearsed);
    const show = (frame) => lengths.push(frame().length);
    yield* followRoute({ ...context, show }, [{ engines: ['tables'] }], opening);
  };
  runInThread(afterRehearsal, problem, { steps: 30 });
  expect(rehearsed.length).toBeLessThan(15);
  expect(lengths[0]).toBeLessThan(1.05 * rehearsed.length);
});
