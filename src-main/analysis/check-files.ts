import type { Problem } from '@core/errors';
import type { Corpus } from '../corpus';
import { forEachItem, type Job } from '../job';

export function unreadableFiles({ index }: Corpus): Problem[] {
  return index.unreadable().map(({ file, cause }) => ({ file, cause }));
}

/** Audio that is missing or has changed. A recording that many utterances share is named once. */
export async function audioProblems({ folder, index, runner }: Corpus, job: Job): Promise<Problem[]> {
  const found: (Problem | null)[] = [];
  const failures = await forEachItem(
    index.ids(),
    { job, workers: runner.size, fileOf: (id) => folder.fileOf(id) },
    async (id, i) => {
      found[i] = await runner.run('check-audio', { root: folder.root, id }, { signal: job.signal });
    },
  );
  const byFile = new Map(found.flatMap((problem) => (problem ? [[problem.file, problem] as const] : [])));
  return [...byFile.values(), ...failures];
}
