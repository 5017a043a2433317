import { publish, type Publication } from '../../export/publish';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'publish-export': typeof run;
  }
}

export function run(publication: Publication, context: TaskContext): ReturnType<typeof publish> {
  return publish(publication, () => context.progress(0, 1));
}
