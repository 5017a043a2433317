import { analysesOf, type Analyses } from '@core/generation/analyses';
import { readExamples } from '../../models/examples';
import { progressOf } from '../../models/train';
import { CorpusFolder } from '../../store/corpus-folder';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'corpus-analyses': typeof run;
  }
}

export function run({ root, ids }: { root: string; ids: string[] }, context: TaskContext): Analyses {
  return analysesOf(readExamples(new CorpusFolder(root), ids, 'F0', progressOf(context)).examples);
}
