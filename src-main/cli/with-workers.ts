import type { Job } from '../job';
import { WorkerPool } from '../workers/pool';
import type { TaskRunner } from '../workers/tasks';
import { EXIT_FAILED, progressBar } from './output';

/** Runs a command with a pool and a progress bar. Ctrl+C stops it cleanly, and a second one at once. */
export async function withWorkers(
  jobs: number | undefined,
  work: (runner: TaskRunner, job: Job) => Promise<void>,
): Promise<void> {
  const pool = new WorkerPool({ size: jobs });
  const controller = new AbortController();
  const interrupt = (): void => {
    process.exitCode = EXIT_FAILED;
    controller.abort();
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    await work(pool, { signal: controller.signal, progress: progressBar() });
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    await pool.close();
  }
}
