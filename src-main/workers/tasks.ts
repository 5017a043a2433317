/**
 * The work that runs in worker threads: one file a task under `tasks/`, loaded when first asked for.
 * Each exports `run(input, context)` and adds itself here, by its file name, with `declare module`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the task files fill it
export interface Tasks {}

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export interface TaskContext {
  /** Also tells the pool that a long task is alive. */
  progress(done: number, total: number): void;
  /** Hands the array's buffer over with the result instead of copying it. Never for one that is cached. */
  transfer<T extends ArrayBufferView>(array: T): T;
}

export interface RunOptions {
  signal?: AbortSignal;
  /** Someone is waiting at the screen: go ahead of batch work. */
  urgent?: boolean;
  onProgress?(done: number, total: number): void;
}

export const URGENT: RunOptions = { urgent: true };

export interface TaskRunner {
  readonly size: number;
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options?: RunOptions,
  ): Promise<TaskOutput<Name>>;
}
