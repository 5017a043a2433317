import { parentPort, type Transferable } from 'node:worker_threads';
import { InputError, messageOf } from '@core/errors';
import type { TaskRequest, WorkerMessage } from './messages';
import { runTask } from './run-task';

function post(message: WorkerMessage, transfers: Transferable[] = []): void {
  parentPort?.postMessage(message, transfers);
}

parentPort?.on('message', async ({ name, input }: TaskRequest) => {
  const transfers = new Set<ArrayBuffer>();
  try {
    const output = await runTask(name, input, {
      progress: (done, total) => post({ kind: 'progress', done, total }),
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
