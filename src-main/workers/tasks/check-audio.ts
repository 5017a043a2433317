import type { Problem } from '@core/errors';
import { audioPath, audioState } from '../../audio/audio-reference';
import { CorpusFolder } from '../../store/corpus-folder';

declare module '../tasks' {
  interface Tasks {
    'check-audio': typeof run;
  }
}

const CAUSES = {
  missing: 'the audio is missing; find it with: tonewright relink',
  changed: 'the audio has changed since the import; restore it, or run: tonewright relink --accept-changed',
};

/** Null if the utterance's audio is there and unchanged. */
export async function run({ root, id }: { root: string; id: string }): Promise<Problem | null> {
  const { audio } = new CorpusFolder(root).read(id);
  const state = await audioState(root, audio);
  return state === 'ok' ? null : { file: audioPath(root, audio), cause: CAUSES[state] };
}
