import { expose } from 'comlink';
import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../src/errors.ts';
import { nodePlatform } from '../../src/workers/node.ts';
import { Pool } from '../../src/workers/pool.ts';
import { SearchApi } from '../../src/workers/searchApi.ts';
import { at, rectangle, row, squares } from '../support/problems.ts';

const STRIP = squares(2, { container: { height: 1 } });
const LONG = 600;
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 5 });
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A pool whose "threads" share this one, so that a test can give them any strategy and look inside. */
function startWith(strategy, problem, options = {}) {
  const events = [];
  const alive = new Set();
  const platform = {
    cores: 2,
    spawn() {
      const { port1, port2 } = new MessageChannel();
      alive.add(port1);
      expose(new SearchApi({ auto: strategy }, (work) => alive.has(port1) && setImmediate(work)), port2);
      return { endpoint: port1, terminate: () => alive.delete(port1) && port1.close() };
    },
  };
  const run = new Pool(problem, { time: LONG, onProgress: (event) => events.push(event), ...options }, platform);
  const told = (kind) => events.filter((event) => event.kind === kind);
  return { run, alive, told, heard: (kind) => eventually(() => expect(told(kind)).not.toEqual([])) };
}

function* idle(until = () => false) {
  while (!until()) yield;
}

function* offerThenIdle(context) {
  yield* context.offer(row(2, { length: 3 + context.thread }));
  yield* idle();
}

describe('a run', () => {
  it('shares bests and messages between threads, and ends when all are done', async () => {
    const { run, alive, told } = startWith(function* (context) {
      if (context.thread === 0) {
        yield* context.offer(row(2, { length: 5 }));
        return context.broadcast('cut', 2);
      }
      const cuts = [];
      yield* idle(() => cuts.push(...context.receive('cut')) > 0 && context.best());
      yield* context.offer(row(2, { length: context.best().length - cuts[0] }));
    }, STRIP);
    expect((await run.result).length).toBe(3);
    expect(told('best').map(({ result }) => result.length)).toEqual([5, 3]);
    expect(alive.size).toBe(0);
  });

  it('has one thread make the first layout, which the others then begin with', async () => {
    const seenAtStart = [];
    const { run } = startWith(function* (context) {
      seenAtStart[context.thread] = context.best()?.length;
      if (context.thread === 0) yield* context.offer(row(2, { length: 5 }));
    }, STRIP);
    await run.result;
    expect(seenAtStart).toEqual([undefined, 5]);
  });

  it('ends at the first complete layout of a fit, though other threads go on', async () => {
    const { run } = startWith((context) => (context.thread === 1 ? context.offer(row(2)) : idle()), squares(2));
    expect((await run.result).status).toBe('packed');
  });

  it('hands back its best when it is aborted', async () => {
    const controller = new AbortController();
    const { run, alive, heard } = startWith(offerThenIdle, STRIP, { threads: 1, signal: controller.signal });
    await heard('best');
    controller.abort();
    expect(alive.size).toBe(0);
    expect(await run.result).toMatchObject({ certified: true, length: 3 });
  });

  it('fails without a worker if it is aborted beforehand', async () => {
    const { run, alive } = startWith(offerThenIdle, STRIP, { signal: AbortSignal.abort() });
    expect(alive.size).toBe(0);
    expect(await run.result).toMatchObject({ status: 'failed', unplaced: [{ item: 0, count: 2 }] });
  });

  it('neither works nor spends time while it is paused', async () => {
    let steps = 0;
    const { run } = startWith(() => idle(() => ++steps < 0), squares(2));
    run.pause();
    await sleep(100);
    const before = steps;
    await sleep(100);
    expect(steps).toBe(before);
    run.resume();
    await eventually(() => expect(steps).toBeGreaterThan(before));
    run.stop();

    const brief = startWith(() => idle(), squares(2), { time: 0.05 }).run;
    brief.pause();
    expect(await Promise.race([brief.result, sleep(200).then(() => 'waiting')])).toBe('waiting');
    brief.resume();
    expect((await brief.result).status).toBe('failed');
  });

  it('shows frames of one thread, with their density', async () => {
    const { run, told, heard } = startWith(function* ({ show, thread }) {
      for (;;) yield show(() => ({ ...row(2), overlapping: [], overlap: thread }));
    }, squares(2));
    await heard('frame');
    await sleep(100);
    run.stop();
    for (const { frame, density } of told('frame')) expect([frame.overlap, density]).toEqual([0, 0.25]);
  });

  it('shows each paving once, from whichever thread begins it', async () => {
    const { run, told } = startWith(
      function* ({ thread, showPaving, broadcast, receive }) {
        const pave = (moving) => {
          for (const done of [0.5, 1]) showPaving({ reference: 0, moving, epsilon: 1, done, boxes: [thread] });
        };
        if (thread === 0) {
          yield* idle(() => receive('paved').length > 0);
          pave(0);
        }
        pave(1 - thread);
        broadcast('paved', thread);
      },
      squares(2),
      { start: row(1) },
    );
    await run.result;
    expect(told('paving').map(({ paving }) => [paving.moving, paving.done, ...paving.boxes])).toEqual([
      [0, 0.5, 1],
      [0, 1, 1],
      [1, 0.5, 0],
      [1, 1, 0],
    ]);
  });

  it('lists parts that can never fit before it searches, once', async () => {
    const problem = squares(1, { items: [{ shape: rectangle(1, 1) }, { shape: rectangle(9, 9) }] });
    const { run, told, heard } = startWith(() => idle(), problem);
    await heard('unplaceable');
    run.stop();
    expect(told('unplaceable')).toMatchObject([{ unplaced: [{ item: 1, count: 1 }] }]);
  });

  it.each([[{ onProgress: undefined }], [{ pictures: false }]])('makes no pictures with %o', async (options) => {
    const makeFrame = vi.fn();
    const strategy = function* (context) {
      context.show(makeFrame);
      if (!context.showPaving) yield* context.offer(row(2));
    };
    expect((await startWith(strategy, squares(2), options).run.result).status).toBe('packed');
    expect(makeFrame).not.toHaveBeenCalled();
  });
});

describe('steering', () => {
  const pinnedAt = (x) => ({
    ...STRIP,
    items: [{ ...STRIP.items[0], pins: [{ x, y: 0, angle: 0, mirrored: false, sheet: 0 }] }],
  });

  it('forgets earlier bests, even better ones', async () => {
    const { run, told, heard } = startWith(offerThenIdle, STRIP);
    await heard('best');
    run.steer(pinnedAt(7), { placements: [at(0, 0), at(6, 0)], length: 9 });
    await eventually(() => expect(told('best').at(-1).result.length).toBe(9));
    run.stop();
    expect((await run.result).placements).toEqual([at(0, 0), at(7, 0)]);
  });

  it('to an impossible pin is a reason, not an error', async () => {
    const { run } = startWith(function* () {}, STRIP);
    run.steer(pinnedAt(-3), row(2, { length: 2 }));
    expect((await run.result).unplaced[0].reason).toContain('The pinned parts cannot stay');
  });
});

describe('trouble', () => {
  it('in a shape rejects with an InputError that names the part', async () => {
    const { run, alive } = startWith(idle, squares(1, { items: [{ name: 'odd', shape: { formula: 'x <' } }] }));
    await expect(run.result).rejects.toThrow(InputError);
    await expect(run.result).rejects.toThrow('item 0 (odd)');
    expect(alive.size).toBe(0);
  });

  it('in the listener ends the run', async () => {
    const onProgress = () => JSON.parse('oops');
    const { run, alive } = startWith(offerThenIdle, STRIP, { onProgress });
    await expect(run.result).rejects.toThrow(SyntaxError);
    expect(alive.size).toBe(0);
  });

  it('in every thread, before any layout, rejects', async () => {
    const { run } = startWith(() => JSON.parse('oops'), STRIP);
    await expect(run.result).rejects.toThrow('The search stopped unexpectedly');
  });
});

describe('with real threads', () => {
  const start = (options) =>
    new Pool(STRIP, { time: LONG, ...options }, nodePlatform(new URL('unruly.worker.ts', import.meta.url)));

  it('threads that die lose no work', async () => {
    const warnings = [];
    const onProgress = ({ message }) => message && warnings.push(message);
    expect(await start({ strategy: 'dying', threads: 2, onProgress }).result).toMatchObject({ length: 2 });
    expect(warnings).toEqual([expect.stringContaining('The others go on'), expect.stringContaining('is kept')]);
  });

  it('a thread that never yields holds up neither a stop nor the deadline', async () => {
    const run = start({ strategy: 'stuck', threads: 1, onProgress: () => run.stop() });
    expect((await run.result).length).toBe(3);
    expect((await start({ strategy: 'stuck', threads: 1, time: 1 }).result).seconds).toBeGreaterThan(0.9);
  });
});
