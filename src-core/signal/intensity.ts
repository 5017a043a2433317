import { sum } from '../numbers';
import type { Sound } from './sound';
import { cutFrame, gaussianWindow } from './window';

/** The sound this far on each side of a time counts. It gives the smoothing of Praat's default. */
export const INTENSITY_REACH_S = 0.035;
/** Samples are read as pascals, as in Praat, so a full-scale sine has 91 dB. */
const THRESHOLD_OF_HEARING_PA = 2e-5;

/** Intensity at each of the times, without any DC offset, and never below 0 dB. */
export function intensityDb({ samples, sampleRateHz }: Sound, timesS: ArrayLike<number>): Float32Array {
  const weights = gaussianWindow(Math.round(INTENSITY_REACH_S * sampleRateHz));
  const window = weights.map(Math.sqrt);
  const reference = sum(weights) * THRESHOLD_OF_HEARING_PA ** 2;
  const frame = new Float64Array(window.length);
  return Float32Array.from(timesS, (timeS) => {
    cutFrame(samples, Math.round(timeS * sampleRateHz), window, frame);
    let energy = 0;
    for (let i = 0; i < frame.length; i++) energy += frame[i] * frame[i];
    return Math.max(0, 10 * Math.log10(energy / reference));
  });
}
