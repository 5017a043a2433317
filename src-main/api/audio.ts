import type { audioCalls } from '@core/corpus/api/audio';
import type { TaskInput, TaskName, TaskOutput } from '../workers/tasks';
import type { CorpusContext, Handlers } from './handlers';

export const audioHandlers: Handlers<typeof audioCalls> = {
  samples: onRecording('samples'),
  peaks: onRecording('peaks'),
  spectrogram: onRecording('spectrogram'),
  frameDetail: onUtterance('frame-detail'),
  retrack: onUtterance('retrack'),
  render: onUtterance('render'),
};

/** A handler that passes its input to a task, ahead of any batch work. */
function onUtterance<Name extends TaskName>(
  name: Name,
): (input: Omit<TaskInput<Name>, 'root'>, context: CorpusContext) => Promise<TaskOutput<Name>> {
  return (input, { session }) =>
    session.runner.run(name, { ...input, root: session.folder.root } as TaskInput<Name>, { urgent: true });
}

/** The same, for a task that needs the sound and no labels. */
function onRecording<Name extends TaskName>(
  name: Name,
): (
  input: Omit<TaskInput<Name>, 'root' | 'audio'> & { id: string },
  context: CorpusContext,
) => Promise<TaskOutput<Name>> {
  return async (input, { session }): Promise<TaskOutput<Name>> => {
    const address = await session.recordingOf(input.id);
    return await session.runner.run(name, { ...input, ...address } as TaskInput<Name>, { urgent: true });
  };
}
