import { framesWithin } from '../corpus/corrections';
import { clamp, quantile } from '../numbers';
import { zeroPhaseFilter } from '../signal/biquad';
import { resample } from '../signal/resample';
import { durationOf, type Sound } from '../signal/sound';
import { findCandidates, type Candidates } from './candidates';
import { DEFAULT_PITCH_OPTIONS, frameCountOf, type PitchOptions } from './options';
import { bestPath } from './path';

/** Frame `i` lies at `i * stepS`. */
export interface PitchTrack {
  stepS: number;
  /** 0 where unvoiced. */
  f0Hz: Float32Array;
  /** From 0 to 1, for unvoiced frames too. */
  confidence: Float32Array;
  candidates: Candidates;
}

const ANALYSIS_RATE_HZ = 6000;

export function trackPitch(sound: Sound, given: Partial<PitchOptions> = {}): PitchTrack {
  const options = { ...DEFAULT_PITCH_OPTIONS, ...given };
  const { stepS } = options;
  const frameCount = frameCountOf(durationOf(sound), stepS);
  const decimated = resample(sound, ANALYSIS_RATE_HZ, { zeroCrossings: 3, cutoff: 0.5 });
  const band = zeroPhaseFilter(zeroPhaseFilter(decimated, 'high-pass', 70), 'low-pass', 1200);
  const { power, ...candidates } = findCandidates(band, frameCount, options);
  const loudPower = quantile(power, 0.95) + 1e-12;
  const unvoiced = power.map((it) => 0.55 + 0.03 * clamp(-10 * Math.log10(it / loudPower) - 16, -5, 40));
  for (const hint of options.hints) {
    const { first, end } = framesWithin(hint, stepS, frameCount);
    for (let frame = first; frame < end; frame++) unvoiced[frame] += hint.voiced ? -0.1 : 0.1;
  }
  return { stepS, ...bestPath(candidates, unvoiced, stepS), candidates };
}
