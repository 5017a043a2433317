import { fitConcatenation, type ConcatenationFit } from '@core/generation/concatenation/fit';
import { CorpusFolder } from '../../store/corpus-folder';
import { naming } from '../../store/file-errors';

declare module '../tasks' {
  interface Tasks {
    'fit-concatenation': typeof run;
  }
}

export function run({ root, id }: { root: string; id: string }): ConcatenationFit {
  const utterance = new CorpusFolder(root).read(id);
  return naming(id, () => fitConcatenation(utterance));
}
