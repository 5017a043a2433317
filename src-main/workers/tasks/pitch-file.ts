import type { PitchOptions } from '@core/pitch/options';
import { trackRecording } from '@core/pitch/track-spans';
import { withFileRecording } from '../../excerpts/file-recording';
import { writeAtomically } from '../../store/atomic-write';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'pitch-file': typeof run;
  }
}

export interface PitchFileInput {
  audioPath: string;
  /** From 0. */
  channel: number;
  tablePath: string;
  options: PitchOptions;
}

/** Tracks one audio file and writes its table. */
export async function run(input: PitchFileInput, context: TaskContext): Promise<void> {
  const { audioPath, channel, tablePath, options } = input;
  const { f0Hz, confidence } = await withFileRecording(audioPath, channel, (recording) =>
    trackRecording(recording, options, () => context.progress(0, 1)),
  );
  const rows = ['time,f0,confidence'];
  for (let frame = 0; frame < f0Hz.length; frame++)
    rows.push(
      `${(frame * options.stepS).toFixed(4)},${f0Hz[frame].toFixed(2)},${confidence[frame].toFixed(3)}`,
    );
  writeAtomically(tablePath, `${rows.join('\n')}\n`, { durable: false });
}
