import type { TaskContext } from './tasks';

interface TaskModule {
  run(input: unknown, context: TaskContext): unknown;
}

const modules = import.meta.glob<TaskModule>('./tasks/*.ts');

export async function runTask(name: string, input: unknown, context: TaskContext): Promise<unknown> {
  const task = await modules[`./tasks/${name}.ts`]();
  return task.run(input, context);
}
