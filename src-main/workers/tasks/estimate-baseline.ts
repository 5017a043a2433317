import { estimateBaselineHz } from '@core/commands/baseline';
import { runStaleSteps } from '../../analysis/pipeline';
import { CorpusFolder } from '../../store/corpus-folder';
import { entryOf, type ReadableEntry } from '../../store/index-entry';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'estimate-baseline': typeof run;
  }
}

/** One utterance's own Fb. The times and F0 found on the way are saved, so that they are not measured twice. */
export async function run(
  { root, id }: { root: string; id: string },
  context: TaskContext,
): Promise<{ hz: number | null; entry: ReadableEntry }> {
  const folder = new CorpusFolder(root);
  const stored = folder.readStored(id);
  const heartbeat = (): void => context.progress(0, 1);
  const measured =
    stored.utterance.status === 'done'
      ? stored.utterance
      : await runStaleSteps(folder, stored.utterance, { through: 'pitch', heartbeat });
  const saved = measured === stored.utterance ? null : folder.replaceIfUnchanged(measured, stored);
  return { hz: estimateBaselineHz(measured), entry: entryOf(saved ?? stored) };
}
