import { expose } from 'comlink';
import { afterEach, expect, test } from 'vitest';
import { workerQueue } from '../../../src/studio/state/workerQueue.ts';

const workers = [];
const wanted = new AbortController().signal;

/** Stands in for a worker: after `hang` or `crash` it answers nothing more. */
function spawn() {
  const { port1, port2 } = new MessageChannel();
  const never = new Promise(() => {});
  let stuck = false;
  const worker = Object.assign(port1, {
    calls: 0,
    ended: false,
    terminate() {
      worker.ended = true;
      port1.close();
    },
  });
  const call = (what) => {
    worker.calls++;
    stuck ||= what === 'hang' || what === 'crash';
    if (what === 'crash') worker.onerror();
    return stuck ? never : what;
  };
  expose({ call }, port2);
  workers.push(worker);
  return worker;
}

function asker() {
  const inWorker = workerQueue(spawn);
  return (what, signal = wanted) => inWorker((api) => api.call(what), signal);
}

afterEach(() => {
  for (const worker of workers.splice(0)) worker.terminate();
});

test('a stuck task holds up no other, and its worker ends once it is no longer wanted', async () => {
  const ask = asker();
  const controller = new AbortController();
  const stuck = ask('hang', controller.signal);
  expect(await Promise.all([ask('a'), ask('b')])).toEqual(['a', 'b']);
  expect(workers[0].ended).toBe(false);
  controller.abort();
  await expect(stuck).rejects.toThrow(/abort/);
  await expect.poll(() => workers[0].ended).toBe(true);
});

test('a task that is superseded while it waits never runs', async () => {
  const ask = asker();
  const controller = new AbortController();
  const answers = Promise.allSettled([ask('a'), ask('old', controller.signal), ask('new')]);
  controller.abort();
  expect((await answers).map(({ value }) => value)).toEqual(['a', undefined, 'new']);
  expect(workers.reduce((sum, { calls }) => sum + calls, 0)).toBe(2);
});

test('a crash fails its own task only', async () => {
  const ask = asker();
  const [crashed, next] = await Promise.allSettled([ask('crash'), ask('a')]);
  expect(crashed.reason.message).toMatch(/stopped unexpectedly/);
  expect(next.value).toBe('a');
});
