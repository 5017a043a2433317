import type { Recording } from '@core/pitch/track-spans';
import type { Sound } from '@core/signal/sound';

/** The whole recording if it lasts no more than `totalS`, or else that much of it in evenly spread excerpts. */
export async function readSpreadExcerpts(
  recording: Recording,
  { totalS, excerptS }: { totalS: number; excerptS: number },
): Promise<Sound[]> {
  if (recording.durationS <= totalS) return [await recording.read()];
  const count = Math.ceil(totalS / excerptS);
  const excerpts: Sound[] = [];
  for (let i = 0; i < count; i++) {
    const middleS = ((i + 0.5) * recording.durationS) / count;
    excerpts.push(await recording.read({ startS: middleS - excerptS / 2, endS: middleS + excerptS / 2 }));
  }
  return excerpts;
}
