import type { AudioState } from '@core/corpus/api/corpus';
import type { AudioReference } from '@core/corpus/schema';
import { audioState } from '../../audio/audio-reference';
import { CorpusFolder } from '../../store/corpus-folder';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'audio-states': typeof run;
  }
}

export interface UtteranceAudio {
  id: string;
  audio: AudioReference;
  state: AudioState;
}

export async function run(
  { root, ids }: { root: string; ids: string[] },
  context: TaskContext,
): Promise<UtteranceAudio[]> {
  const folder = new CorpusFolder(root);
  const results: UtteranceAudio[] = [];
  for (const id of ids) {
    const { audio } = folder.read(id);
    results.push({ id, audio, state: await audioState(root, audio) });
    context.progress(results.length, ids.length);
  }
  return results;
}
