import type { PitchRange } from '@core/pitch/options';
import { openUtterance, type ExcerptAddress } from '../../excerpts/open-utterance';
import { trackExcerpt } from '../../excerpts/track-excerpt';

declare module '../tasks' {
  interface Tasks {
    retrack: typeof run;
  }
}

export async function run(
  input: ExcerptAddress & PitchRange,
): Promise<{ firstFrame: number; f0Hz: Float32Array }> {
  const { span, floorHz, ceilingHz } = input;
  const { firstFrame, f0Hz } = await trackExcerpt(openUtterance(input), span, { floorHz, ceilingHz });
  return { firstFrame, f0Hz };
}
