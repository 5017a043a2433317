import type { Sound } from '@core/signal/sound';
import { openUtterance, type ExcerptAddress } from '../../excerpts/open-utterance';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    samples: typeof run;
  }
}

export async function run(input: ExcerptAddress, context: TaskContext): Promise<Sound> {
  const sound = await openUtterance(input).read(input.span);
  return { ...sound, samples: context.transfer(sound.samples) };
}
