import { parentPort, type Transferable } from 'node:worker_threads';
import { InputError, messageOf } from '@core/errors';
import type { TaskRequest, WorkerMessage } from './messages';
import { runTask } from './run-task';

/** Each message wakes the main thread, and nobody reads a bar faster than this. */
const PROGRESS_INTERVAL_MS = 50;

function post(message: WorkerMessage, transfers: Transferable[] = []): void {
  parentPort?.postMessage(message, transfers);
}

parentPort?.on('message', async ({ name, input }: TaskRequest) => {
  const transfers = new Set<ArrayBuffer>();
  let reportedAtMs = Date.now();
  try {
    const output = await runTask(name, input, {
      progress: (done, total) => {
        if (done < total && Date.now() - reportedAtMs < PROGRESS_INTERVAL_MS) return;
        reportedAtMs = Date.now();
        post({ kind: 'progress', done, total });
      },
      transfer: (array) => {
        transfers.add(array.buffer as ArrayBuffer);
        return array;
      },
    });
    post({ kind: 'result', output }, [...transfers]);
  } catch (error) {
    const { stack, code, path } = Object(error) as NodeJS.ErrnoException;
    post({
      kind: 'failure',
      message: messageOf(error),
      refusal: error instanceof InputError,
      stack,
      code,
      path,
    });
  }
});
