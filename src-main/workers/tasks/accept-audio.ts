import { withNewAudio } from '@core/corpus/new-audio';
import { InputError } from '@core/errors';
import { audioPath, referenceAudio } from '../../audio/audio-reference';
import { CorpusFolder } from '../../store/corpus-folder';
import { causeOf, naming } from '../../store/file-errors';

declare module '../tasks' {
  interface Tasks {
    'accept-audio': typeof run;
  }
}

export async function run({ root, id }: { root: string; id: string }): Promise<void> {
  const folder = new CorpusFolder(root);
  const { audio } = folder.read(id);
  const path = audioPath(root, audio);
  const file = await referenceAudio(root, path, audio.channel).catch((error: unknown) => {
    throw new InputError(`${path}: ${causeOf(error)}`);
  });
  folder.update(id, (utterance) => naming(path, () => withNewAudio(utterance, file)));
}
