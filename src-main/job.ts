import { InputError, type Problem } from '@core/errors';
import { causeOf } from './store/file-errors';

/** How long work reports to, and is stopped by, the command line or the interface. */
export interface Job {
  signal: AbortSignal;
  progress(done: number, total: number): void;
}

export class CancelledError extends InputError {
  constructor() {
    super('cancelled');
  }
}

export function silentJob(signal: AbortSignal = new AbortController().signal): Job {
  return { signal, progress: () => undefined };
}

export interface EachOptions<Item> {
  job: Job;
  /** Usually the runner's `size`. Twice as many items are kept in flight, so no worker waits. */
  workers: number;
  /** The file to name if the item fails. */
  fileOf(item: Item): string;
}

/** Does `work` for each item, with progress. A failure is noted and the rest goes on; cancelling stops quietly. */
export async function forEachItem<Item>(
  items: readonly Item[],
  { job, workers, fileOf }: EachOptions<Item>,
  work: (item: Item, index: number) => Promise<void>,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  let next = 0;
  let done = 0;
  const drain = async (): Promise<void> => {
    while (next < items.length && !job.signal.aborted) {
      const index = next++;
      try {
        await work(items[index], index);
      } catch (error) {
        if (error instanceof CancelledError) return;
        problems[index] = { file: fileOf(items[index]), cause: causeOf(error) };
      }
      job.progress(++done, items.length);
    }
  };
  job.progress(0, items.length);
  await Promise.all(Array.from({ length: 2 * workers }, drain));
  return problems.filter(Boolean);
}
