import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CancelledError } from '@main/job';
import { WorkerPool } from '@main/workers/pool';
import { temporaryFolder } from '../../support/corpus';

const UNRELIABLE_WORKER = `
import { existsSync, writeFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
parentPort.on('message', ({ name, input: marker }) => {
  const spared = marker && existsSync(marker);
  if (marker) writeFileSync(marker, '');
  if (!spared && name === 'exit') process.exit(3);
  if (!spared && name === 'throw') throw new Error('out of order');
  if (!spared && name === 'hang') for (;;);
  parentPort.postMessage({ kind: 'result', output: name });
});`;

function unreliablePool(hangAfterS = 100) {
  const folder = temporaryFolder();
  const workerFile = join(folder, 'worker.mjs');
  writeFileSync(workerFile, UNRELIABLE_WORKER);
  const pool = new WorkerPool({ size: 1, hangAfterS, workerFile });
  onTestFinished(() => pool.close());
  const run = (name: string, options = {}, marker = '') => pool.run(name as never, marker as never, options);
  return { run, failingOnce: (name: string) => run(name, {}, join(folder, name)) };
}

it('tries a task again when its worker dies or hangs', async () => {
  const { failingOnce } = unreliablePool(3);
  expect(await Promise.all(['exit', 'throw', 'hang'].map(failingOnce))).toEqual(['exit', 'throw', 'hang']);
});

it('gives up on a task that keeps failing, with the cause, and goes on with the rest', async () => {
  const { run } = unreliablePool(2);
  const results = await Promise.allSettled(['exit', 'throw', 'hang', 'fine'].map((name) => run(name)));
  expect(results.map((it) => (it.status === 'rejected' ? it.reason.message : it.value))).toEqual([
    'the worker thread stopped with code 3',
    'the worker thread crashed (out of order)',
    'the worker thread gave no answer for 2 s',
    'fine',
  ]);
});

it('answers the editor while a batch is stuck, and cancels both running and waiting tasks', async () => {
  const { run } = unreliablePool();
  const controller = new AbortController();
  const batch = Promise.allSettled(
    ['hang', 'waiting'].map((name) => run(name, { signal: controller.signal })),
  );
  expect(await run('urgent', { urgent: true })).toBe('urgent');
  controller.abort();
  expect(await batch).toEqual(Array(2).fill({ status: 'rejected', reason: expect.any(CancelledError) }));
  expect(await run('after')).toBe('after');
});
