import { framesWithin } from '@core/corpus/corrections';
import type { Span } from '@core/corpus/schema';
import { frameCountOf, type PitchRange } from '@core/pitch/options';
import type { PitchTrack } from '@core/pitch/track';
import { trackFrames } from '@core/pitch/track-spans';
import { pitchOptionsFor } from '@core/pitch/utterance-options';
import type { OpenUtterance } from './open-utterance';

/** Tracks the frames of a span on the utterance's own grid, within the speaker's range unless one is given. */
export async function trackExcerpt(
  opened: OpenUtterance,
  span: Span,
  range?: PitchRange,
): Promise<PitchTrack & { firstFrame: number }> {
  const options = { ...pitchOptionsFor(opened.utterance, opened.folder.readSettings()), ...range };
  const frameCount = opened.utterance.pitch?.f0Hz.length ?? frameCountOf(opened.durationS, options.stepS);
  const frames = framesWithin(span, options.stepS, frameCount);
  return { firstFrame: frames.first, ...(await trackFrames(opened, frames, options)) };
}
