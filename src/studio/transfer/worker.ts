import type { Remote } from 'comlink';
import type { transferApi } from '../../workers/transferApi.ts';
import { workerQueue } from '../state/workerQueue.ts';

const queue = workerQueue<typeof transferApi>(
  () => new Worker(new URL('../../workers/transfer.worker.ts', import.meta.url), { type: 'module' }),
);

/** The worker starts with the first task. */
export function inTransferWorker<Answer>(
  task: (api: Remote<typeof transferApi>) => Promise<Answer>,
  signal = new AbortController().signal,
): Promise<Answer> {
  return queue(task, signal);
}
