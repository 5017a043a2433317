import { compareIds } from '@core/corpus/settings';
import type { Problem } from '@core/errors';
import { audioPath } from '../audio/audio-reference';
import { findLostAudio } from '../audio/survey';
import type { Corpus } from '../corpus';
import type { Job } from '../job';

const AUDIO_CAUSES = {
  missing: 'the audio is missing; find it with: tonewright relink',
  changed: 'the audio has changed since the import; restore it, or run: tonewright relink --accept-changed',
};

export function unreadableFiles({ index }: Corpus): Problem[] {
  return index.unreadable().map(({ file, cause }) => ({ file, cause }));
}

/** Audio that is missing or has changed. A recording that many utterances share is named once. */
export async function audioProblems(corpus: Corpus, job: Job): Promise<Problem[]> {
  const { lost, problems: failures } = await findLostAudio(corpus, job);
  const causes = new Map(
    lost.map(({ audio, state }) => [audioPath(corpus.folder.root, audio), AUDIO_CAUSES[state]]),
  );
  const problems = [...causes].map(([file, cause]) => ({ file, cause }));
  return [...problems.sort((a, b) => compareIds(a.file, b.file)), ...failures];
}
