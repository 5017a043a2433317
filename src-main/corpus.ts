import type { CorpusFolder } from './store/corpus-folder';
import { CorpusIndex, type IndexChange } from './store/corpus-index';
import type { TaskRunner } from './workers/tasks';

/** An open corpus: what every command and API call works on. */
export interface Corpus {
  folder: CorpusFolder;
  /** After writing files, call `index.refresh()`. */
  index: CorpusIndex;
  runner: TaskRunner;
}

export async function openCorpus(
  folder: CorpusFolder,
  runner: TaskRunner,
  onChange: (change: IndexChange) => void = () => undefined,
): Promise<Corpus> {
  const index = new CorpusIndex(folder, runner, onChange);
  await index.refresh();
  return { folder, index, runner };
}
