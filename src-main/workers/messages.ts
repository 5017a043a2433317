export interface TaskRequest {
  name: string;
  input: unknown;
}

export type WorkerMessage =
  | { kind: 'progress'; done: number; total: number }
  | { kind: 'result'; output: unknown }
  | { kind: 'failure'; message: string; refusal: boolean; stack?: string; code?: string; path?: string };
