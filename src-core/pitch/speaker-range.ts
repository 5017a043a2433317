import { quantile } from '../numbers';
import type { PitchRange } from './options';

/** Fewer voiced frames than this say little about a voice. */
const MIN_FRAMES = 100;
/** The bottom of a third tone lies far below the lower quartile, and emphasis far above the upper one. */
const FLOOR_PER_LOWER_QUARTILE = 1 / 3;
const CEILING_PER_UPPER_QUARTILE = 2;
/** Slower pulses than this are heard one by one, and a lower floor would only let in rumble. */
const LOWEST_ESTIMATE_HZ = 50;
const ROUNDING_HZ = 5;

/** Where a first pass looks for any voice, a child's included. */
export const WIDE_RANGE: PitchRange = { floorHz: 50, ceilingHz: 800 };

/** A floor and ceiling from the quartiles of a speaker's voiced frames, which octave errors barely move. Null for too few. */
export function estimateRange(voicedF0Hz: ArrayLike<number>): PitchRange | null {
  if (voicedF0Hz.length < MIN_FRAMES) return null;
  const lowHz = Math.max(LOWEST_ESTIMATE_HZ, FLOOR_PER_LOWER_QUARTILE * quantile(voicedF0Hz, 0.25));
  const highHz = CEILING_PER_UPPER_QUARTILE * quantile(voicedF0Hz, 0.75);
  return {
    floorHz: ROUNDING_HZ * Math.floor(lowHz / ROUNDING_HZ),
    ceilingHz: ROUNDING_HZ * Math.ceil(highHz / ROUNDING_HZ),
  };
}
