import type { audioCalls } from '@core/corpus/api/audio';
import type { TaskInput, TaskName, TaskOutput } from '../workers/tasks';
import type { CorpusContext, Handlers } from './handlers';

export const audioHandlers: Handlers<typeof audioCalls> = {
  samples: urgently('samples'),
  peaks: urgently('peaks'),
  spectrogram: urgently('spectrogram'),
  frameDetail: urgently('frame-detail'),
  retrack: urgently('retrack'),
  render: urgently('render'),
};

/** A handler that passes its input to a task, ahead of any batch work. */
function urgently<Name extends TaskName>(
  name: Name,
): (input: Omit<TaskInput<Name>, 'root'>, context: CorpusContext) => Promise<TaskOutput<Name>> {
  return (input, { session }) =>
    session.runner.run(name, { ...input, root: session.folder.root } as TaskInput<Name>, { urgent: true });
}
