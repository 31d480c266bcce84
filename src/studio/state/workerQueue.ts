import { type Remote, wrap } from 'comlink';

/** A task that takes longer keeps its worker to itself, and the queue goes on with a new one. */
const SLOW_MS = 600;
const MOST_SLOW_TASKS = 3;

interface Lane<Api> {
  readonly worker: Worker;
  readonly api: Remote<Api>;
  readonly crashed: Promise<never>;
  readonly ready: Promise<unknown>;
}

function openLane<Api>(worker: Worker): Lane<Api> {
  const api = wrap<Api>(worker);
  const crashed = new Promise<never>((_, reject) => {
    worker.onerror = () => reject(new Error('A background worker stopped unexpectedly.'));
  });
  // Comlink answers the reading of any property once the worker's script has loaded.
  const loaded = (api as unknown as { loaded: Promise<unknown> }).loaded;
  return { worker, api, crashed, ready: Promise.race([loaded, crashed]) };
}

const whenAborted = (signal: AbortSignal) =>
  new Promise<never>((_, reject) => {
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
  });

/** Runs tasks one after another in a worker, where none that is stuck or no longer wanted holds up the rest. */
export function workerQueue<Api>(spawn: () => Worker) {
  let lane: Lane<Api> | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  const slowTasks = new Set<Promise<unknown>>();

  async function begin<Answer>(task: (api: Remote<Api>) => Promise<Answer>, signal: AbortSignal) {
    while (slowTasks.size >= MOST_SLOW_TASKS) await Promise.race(slowTasks);
    signal.throwIfAborted();
    const own = lane ?? openLane<Api>(spawn());
    lane = undefined;
    const work = own.ready.then(() => Promise.race([task(own.api), own.crashed]));
    const patience = own.ready.then(() => new Promise((resolve) => setTimeout(resolve, SLOW_MS, false)));
    if (await Promise.race([work.then(() => true), patience]).catch(() => false)) {
      lane = own;
      return { answer: work };
    }
    const answer = Promise.race([work, whenAborted(signal)]);
    const over = Promise.allSettled([answer]).then(() => {
      own.worker.terminate();
      slowTasks.delete(over);
    });
    slowTasks.add(over);
    return { answer };
  }

  return async <Answer>(task: (api: Remote<Api>) => Promise<Answer>, signal: AbortSignal): Promise<Answer> => {
    const begun = turn.then(() => begin(task, signal));
    turn = Promise.allSettled([begun]);
    return (await begun).answer;
  };
}
