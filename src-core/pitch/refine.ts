import { clamp } from '../numbers';
import { BYTES_PER_VALUE, Workspace } from '../signal/kernels';
import type { Sound } from '../signal/sound';
import type { PitchOptions } from './options';

const WINDOW_PERIODS = 3;
const MIN_WINDOW_S = 0.02;
const MAX_HARMONICS = 8;
const HIGHEST_HARMONIC_HZ = 3000;
/** One harmonic can pull the estimate by no more than this share. */
const MAX_OFFSET = 0.1;

const NEIGHBOUR_S = 0.01;
/** A neighbour counts this much against a frame of the same strength. */
const NEIGHBOUR_WEIGHT = 0.12;
/** Beyond this ratio a neighbour belongs to another stretch, as across a drop into creak. */
const MAX_NEIGHBOUR_RATIO = 1.2;
/** The aperiodicity of the cleanest voice. */
const MIN_APERIODICITY = 0.03;

/** Moves each F0 to the instantaneous frequency of its harmonics, which a changing vowel disturbs less than the waveform. */
export function refineByHarmonics(sound: Sound, f0Hz: Float32Array, options: PitchOptions): Float32Array {
  const { floorHz, ceilingHz, stepS } = options;
  const { sampleRateHz } = sound;
  const reachAt = (hz: number): number =>
    Math.round((Math.max(MIN_WINDOW_S, WINDOW_PERIODS / hz) * sampleRateHz) / 2);
  const workspace = new Workspace();
  const samples = workspace.put(sound.samples, 2 * reachAt(floorHz));
  const refinedHz = new Float32Array(f0Hz.length);
  for (let frame = 0; frame < f0Hz.length; frame++) {
    const hz = f0Hz[frame];
    if (hz === 0) continue;
    const centre = samples + BYTES_PER_VALUE * Math.round(frame * stepS * sampleRateHz);
    const harmonicCount = clamp(Math.floor(HIGHEST_HARMONIC_HZ / hz), 1, MAX_HARMONICS);
    const radians = (2 * Math.PI * hz) / sampleRateHz;
    const offset = workspace.kernels.harmonicOffset(centre, radians, reachAt(hz), harmonicCount, MAX_OFFSET);
    refinedHz[frame] = clamp(hz * (1 + offset), floorHz, ceilingHz);
  }
  return refinedHz;
}

/** Draws a frame towards the line between its neighbours, the more the weaker it is. Straight falls and rises stay. */
export function steadyWeakFrames(f0Hz: Float32Array, strength: Float32Array, stepS: number): Float32Array {
  const steadiedHz = f0Hz.slice();
  const reach = Math.floor(NEIGHBOUR_S / stepS + 1e-6);
  for (let frame = reach; frame + reach < f0Hz.length; frame++) {
    const beforeHz = f0Hz[frame - reach];
    const afterHz = f0Hz[frame + reach];
    if (!areClose(f0Hz[frame], beforeHz) || !areClose(f0Hz[frame], afterHz)) continue;
    const ownVariance = varianceOf(strength[frame]);
    const lineVariance = (varianceOf(strength[frame - reach]) + varianceOf(strength[frame + reach])) / 4;
    const share = ownVariance / (ownVariance + lineVariance / NEIGHBOUR_WEIGHT);
    steadiedHz[frame] += share * (Math.sqrt(beforeHz * afterHz) - f0Hz[frame]);
  }
  return steadiedHz;
}

function areClose(aHz: number, bHz: number): boolean {
  return aHz < MAX_NEIGHBOUR_RATIO * bHz && bHz < MAX_NEIGHBOUR_RATIO * aHz;
}

/** Of an F0 estimate, up to a constant factor. */
function varianceOf(strength: number): number {
  return MIN_APERIODICITY + 1 - strength;
}
