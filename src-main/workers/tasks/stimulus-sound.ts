import { renderSound } from '@core/generation/render';
import type { Sound } from '@core/signal/sound';
import { readUtteranceAudio } from '../../audio/utterance-audio';
import { renderingOf, type StimulusInput } from '../../models/stimuli';
import { CorpusFolder } from '../../store/corpus-folder';
import { naming } from '../../store/file-errors';

declare module '../tasks' {
  interface Tasks {
    'stimulus-sound': typeof run;
  }
}

export async function run({ root, id, stimulus }: StimulusInput): Promise<Sound> {
  const folder = new CorpusFolder(root);
  const utterance = folder.read(id);
  const rendering = renderingOf(folder, utterance, stimulus);
  const sound = await readUtteranceAudio(folder, utterance.audio);
  return stimulus.kind === 'recording' ? sound : naming(id, () => renderSound(utterance, sound, rendering));
}
