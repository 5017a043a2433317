import { mergeUtterances, type Merged } from '@core/corpus/team/merge';
import { InputError } from '@core/errors';
import { CorpusFolder } from '../../store/corpus-folder';
import { requireSameAudio } from '../../team/same-audio';

declare module '../tasks' {
  interface Tasks {
    merge: typeof run;
  }
}

export interface MergeInput {
  ourRoot: string;
  theirRoot: string;
  baseRoot?: string;
  theirName: string;
  id: string;
  dryRun: boolean;
}

export function run({
  ourRoot,
  theirRoot,
  baseRoot,
  theirName,
  id,
  dryRun,
}: MergeInput): Omit<Merged, 'utterance'> {
  const folder = new CorpusFolder(ourRoot);
  const stored = folder.readStored(id);
  const ours = stored.utterance;
  const theirs = new CorpusFolder(theirRoot).read(id);
  const baseFolder = baseRoot === undefined ? null : new CorpusFolder(baseRoot);
  requireSameAudio(ours, theirs);
  if (ours.pitch && theirs.pitch && ours.pitch.stepS !== theirs.pitch.stepS) {
    throw new InputError('the two corpora measure F0 at different steps');
  }
  const base = baseFolder?.has(id) ? baseFolder.read(id) : null;
  const { utterance, ...counts } = mergeUtterances({ ours, theirs, base }, theirName);
  if (!dryRun && !folder.replaceIfUnchanged(utterance, stored))
    throw new InputError('it was edited during the merge; merge again');
  return counts;
}
