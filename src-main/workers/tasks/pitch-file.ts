import { readWavLayout } from '@core/formats/wav';
import { readWavSamples } from '@core/formats/wav-samples';
import { InputError } from '@core/errors';
import type { PitchOptions } from '@core/pitch/options';
import { trackRecording, type Recording } from '@core/pitch/track-spans';
import { formatOf, probeAudio, readAudioFile } from '../../audio/audio-file';
import { withFileSource } from '../../audio/file-source';
import { writeAtomically } from '../../store/atomic-write';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'pitch-file': typeof run;
  }
}

export interface PitchFileInput {
  audioPath: string;
  tablePath: string;
  options: PitchOptions;
}

/** Tracks one audio file and writes its table. */
export async function run(
  { audioPath, tablePath, options }: PitchFileInput,
  context: TaskContext,
): Promise<void> {
  const recording = await openRecording(audioPath);
  if (recording.durationS === 0) throw new InputError('it holds no samples');
  const { f0Hz, confidence } = await trackRecording(recording, options, () => context.progress(0, 1));
  const rows = Array.from(
    f0Hz,
    (hz, frame) => `${(frame * options.stepS).toFixed(4)},${hz.toFixed(2)},${confidence[frame].toFixed(3)}\n`,
  );
  writeAtomically(tablePath, `time,f0,confidence\n${rows.join('')}`, { durable: false });
}

async function openRecording(path: string): Promise<Recording> {
  const isWav = (await withFileSource(path, formatOf)) === 'WAV';
  const decoded = isWav ? null : await readAudioFile(path);
  const { sampleRateHz, frameCount } = decoded
    ? { sampleRateHz: decoded.sampleRateHz, frameCount: decoded.samples.length }
    : await probeAudio(path);
  return {
    durationS: frameCount / sampleRateHz,
    read: async (span) => {
      const first = span ? Math.round(span.startS * sampleRateHz) : 0;
      const end = span ? Math.min(frameCount, Math.round(span.endS * sampleRateHz)) : frameCount;
      const run = { channel: 0, firstFrame: first, frameCount: end - first };
      const samples =
        decoded?.samples.subarray(first, end) ??
        (await withFileSource(path, (source) => readWavSamples(source, readWavLayout(source), run)));
      return { samples, sampleRateHz };
    },
  };
}
