import { compareIds } from '@core/corpus/settings';
import type { Problem } from '@core/errors';
import { audioPath } from '../audio/audio-reference';
import type { Corpus } from '../corpus';
import { forEachItem, type Job } from '../job';

const AUDIO_CAUSES = {
  missing: 'the audio is missing; find it with: tonewright relink',
  changed: 'the audio has changed since the import; restore it, or run: tonewright relink --accept-changed',
};

export function unreadableFiles({ index }: Corpus): Problem[] {
  return index.unreadable().map(({ file, cause }) => ({ file, cause }));
}

/** Audio that is missing or has changed. A recording that many utterances share is named once. */
export async function audioProblems({ folder, index, runner }: Corpus, job: Job): Promise<Problem[]> {
  const causes = new Map<string, string>();
  const failures = await forEachItem(
    index.ids(),
    { job, workers: runner.size, fileOf: (id) => folder.fileOf(id) },
    async (id) => {
      const input = { root: folder.root, ids: [id] };
      const [{ audio, state }] = await runner.run('audio-states', input, { signal: job.signal });
      if (state !== 'ok') causes.set(audioPath(folder.root, audio), AUDIO_CAUSES[state]);
    },
  );
  const problems = [...causes].map(([file, cause]) => ({ file, cause }));
  return [...problems.sort((a, b) => compareIds(a.file, b.file)), ...failures];
}
