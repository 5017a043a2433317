import type { Span } from '@core/corpus/schema';
import type { Sound } from '@core/signal/sound';
import { openRecording, type RecordingAddress } from '../../excerpts/open-recording';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    samples: typeof run;
  }
}

export async function run(input: RecordingAddress & { span: Span }, context: TaskContext): Promise<Sound> {
  const sound = await openRecording(input).read(input.span);
  return { ...sound, samples: context.transfer(sound.samples) };
}
