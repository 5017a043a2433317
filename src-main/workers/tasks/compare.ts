import { compareUtterances, type Agreement } from '@core/corpus/team/agreement';
import { CorpusFolder } from '../../store/corpus-folder';
import { requireSameAudio } from '../../team/same-audio';

declare module '../tasks' {
  interface Tasks {
    compare: typeof run;
  }
}

export function run({
  ourRoot,
  theirRoot,
  id,
}: {
  ourRoot: string;
  theirRoot: string;
  id: string;
}): Agreement {
  const [ours, theirs] = [ourRoot, theirRoot].map((root) => new CorpusFolder(root).read(id));
  requireSameAudio(ours, theirs);
  return compareUtterances(ours, theirs);
}
