import type { Sound } from '../signal/sound';
import { Correlator } from './correlator';
import type { PitchOptions } from './options';

export const CANDIDATES_PER_FRAME = 6;

/** `CANDIDATES_PER_FRAME` slots a frame, the likeliest first. An unused slot has an F0 of 0. */
export interface Candidates {
  f0Hz: Float32Array;
  /** How well the sound repeats at that F0, from 0 to 1. */
  strength: Float32Array;
}

/** What repeats every period repeats every second one too, so of two equal candidates the higher is right. */
export const BONUS_PER_OCTAVE = 0.06;
const MIN_STRENGTH = 0.1;
/** The share of a candidate's strength that comes from the band of the fundamental. */
const LOW_BAND_SHARE = 0.6;

/** The highest peaks of each audible frame's correlation. */
export function findCandidates(sound: Sound, isAudible: Uint8Array, options: PitchOptions): Candidates {
  const { floorHz, ceilingHz, stepS } = options;
  const correlator = new Correlator(sound, options);
  const { curve, shortestLag, longestLag } = correlator;
  const f0Hz = new Float32Array(isAudible.length * CANDIDATES_PER_FRAME);
  const strength = new Float32Array(f0Hz.length);
  const ranks = new Float32Array(f0Hz.length).fill(-Infinity);
  const bonuses = curve.map((_, lag) => -BONUS_PER_OCTAVE * Math.log2(lag));
  for (let frame = 0; frame < isAudible.length; frame++) {
    if (!isAudible[frame]) continue;
    correlator.measure(frame * stepS, shortestLag, longestLag);
    const firstSlot = frame * CANDIDATES_PER_FRAME;
    for (let lag = shortestLag + 1; lag < longestLag; lag++) {
      const height = curve[lag];
      if (height < MIN_STRENGTH || height <= curve[lag - 1] || height < curve[lag + 1]) continue;
      const slope = (curve[lag + 1] - curve[lag - 1]) / 2;
      const shift = slope / (2 * height - curve[lag - 1] - curve[lag + 1]);
      const peakHz = sound.sampleRateHz / (lag + shift);
      const peak = Math.min(1, height + (slope * shift) / 2);
      const rank = peak + bonuses[lag];
      let slot = firstSlot + CANDIDATES_PER_FRAME - 1;
      if (peakHz < floorHz || peakHz > ceilingHz || rank <= ranks[slot]) continue;
      for (; slot > firstSlot && rank > ranks[slot - 1]; slot--) {
        ranks[slot] = ranks[slot - 1];
        f0Hz[slot] = f0Hz[slot - 1];
        strength[slot] = strength[slot - 1];
      }
      ranks[slot] = rank;
      f0Hz[slot] = peakHz;
      strength[slot] = peak;
    }
  }
  return { f0Hz, strength };
}

/**
 * Blends in how well each candidate repeats in the lowest harmonics. These carry on through frication, noise and
 * changes of the vocal tract, and they disown a candidate that is only the ringing of a formant.
 */
export function confirmInLowBand(candidates: Candidates, lowBand: Sound, options: PitchOptions): Candidates {
  const { f0Hz } = candidates;
  const correlator = new Correlator(lowBand, options);
  const { curve, shortestLag, longestLag } = correlator;
  const strength = new Float32Array(f0Hz.length);
  for (let slot = 0; slot < f0Hz.length; slot++) {
    if (f0Hz[slot] === 0) continue;
    const lag = Math.min(
      longestLag - 1,
      Math.max(shortestLag + 1, Math.round(lowBand.sampleRateHz / f0Hz[slot])),
    );
    correlator.measure(Math.floor(slot / CANDIDATES_PER_FRAME) * options.stepS, lag - 1, lag + 1);
    const low = Math.max(curve[lag - 1], curve[lag], curve[lag + 1]);
    strength[slot] = Math.max(0, (1 - LOW_BAND_SHARE) * candidates.strength[slot] + LOW_BAND_SHARE * low);
  }
  return { f0Hz, strength };
}
