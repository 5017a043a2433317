import type { Sound } from '../signal/sound';
import type { PitchOptions } from './options';

export const CANDIDATES_PER_FRAME = 6;

/** `CANDIDATES_PER_FRAME` slots a frame, strongest first. An unused slot has an F0 of 0. */
export interface Candidates {
  f0Hz: Float32Array;
  /** From 0 to 1. */
  strength: Float32Array;
}

const WINDOW_S = 0.014;
const MIN_CORRELATION = 0.2;
const OCTAVE_COST = 0.04;

/** The peaks of the normalised cross-correlation of two windows that lie evenly about each frame. */
export function findCandidates(
  sound: Sound,
  frameCount: number,
  { floorHz, ceilingHz, stepS }: PitchOptions,
): Candidates & { power: Float32Array } {
  const { sampleRateHz } = sound;
  const width = Math.round(WINDOW_S * sampleRateHz);
  const shortestLag = Math.floor(sampleRateHz / ceilingHz) - 1;
  const longestLag = Math.ceil(sampleRateHz / floorHz) + 1;
  const margin = width + longestLag;
  const samples = new Float32Array(sound.samples.length + 2 * margin);
  samples.set(sound.samples, margin);
  const energy = new Float64Array(samples.length + 1);
  for (let i = 0; i < samples.length; i++) energy[i + 1] = energy[i] + samples[i] ** 2;
  const f0Hz = new Float32Array(frameCount * CANDIDATES_PER_FRAME);
  const strength = new Float32Array(f0Hz.length);
  const power = new Float32Array(frameCount);
  const curve = new Float32Array(longestLag + 1);
  for (let frame = 0; frame < frameCount; frame++) {
    const start = margin + Math.round(frame * stepS * sampleRateHz) - (width >> 1);
    power[frame] = (energy[start + width] - energy[start]) / width;
    for (let lag = shortestLag; lag <= longestLag; lag++) {
      const first = start - (lag >> 1);
      let product = 0;
      for (let i = first; i < first + width; i++) product += samples[i] * samples[i + lag];
      const scale =
        (energy[first + width] - energy[first]) * (energy[first + lag + width] - energy[first + lag]);
      curve[lag] = scale > 0 ? product / Math.sqrt(scale) : 0;
    }
    const peaks: { hz: number; height: number }[] = [];
    for (let lag = shortestLag + 1; lag < longestLag; lag++) {
      const at = curve[lag];
      if (at < MIN_CORRELATION || at <= curve[lag - 1] || at < curve[lag + 1]) continue;
      const slope = (curve[lag + 1] - curve[lag - 1]) / 2;
      const shift = slope / (2 * at - curve[lag - 1] - curve[lag + 1]);
      const hz = sampleRateHz / (lag + shift);
      const height = Math.min(1, at + (slope * shift) / 2) * (1 - OCTAVE_COST * Math.log2(ceilingHz / hz));
      if (hz >= floorHz && hz <= ceilingHz) peaks.push({ hz, height });
    }
    peaks.sort((a, b) => b.height - a.height);
    peaks.slice(0, CANDIDATES_PER_FRAME).forEach(({ hz, height }, slot) => {
      f0Hz[frame * CANDIDATES_PER_FRAME + slot] = hz;
      strength[frame * CANDIDATES_PER_FRAME + slot] = height;
    });
  }
  return { f0Hz, strength, power };
}
