import { zeroPhaseFilter } from '../signal/biquad';
import { resample } from '../signal/resample';
import { durationOf, type Sound } from '../signal/sound';
import { confirmInLowBand, findCandidates, type Candidates } from './candidates';
import { audibleFrames, frameLevelsDb } from './levels';
import { withoutMainsHum } from './mains-hum';
import { frameCountOf, withDefaults, type PitchOptions } from './options';
import { bestPath, type Path } from './path';
import { refineByHarmonics, steadyWeakFrames } from './refine';
import { candidateScores, unvoicedScores } from './scores';
import { describeVoice } from './voice';

/** Frame `i` lies at `i * stepS`. */
export interface PitchTrack {
  stepS: number;
  /** 0 where unvoiced. */
  f0Hz: Float32Array;
  /** From 0 to 1, for unvoiced frames too. */
  confidence: Float32Array;
  candidates: Candidates;
}

const ANALYSIS_RATE_HZ = 8000;
/** A short filter will do: what it lets alias lands above the harmonics that are used. */
const DECIMATION = { zeroCrossings: 4, cutoff: 0.8 };
const HIGH_PASS_PER_FLOOR = 0.8;
/** The main band ends above the first formant, and the low band above the fundamental. Both widen for high voices. */
const MAIN_BAND_HZ = 1500;
const LOW_BAND_HZ = 300;
const LOW_BAND_PER_TYPICAL_F0 = 1.4;
/** A lead of this much over the best rival path gives a confidence of 1 - 1/e. */
const CONFIDENT_LEAD = 0.2;

/** F0 by short-window correlation, a best path through its peaks, and instantaneous frequency. See docs/methods/f0.md. */
export function trackPitch(sound: Sound, given: Partial<PitchOptions> = {}): PitchTrack {
  const options = withDefaults(given);
  const { floorHz, ceilingHz, stepS } = options;
  const frameCount = frameCountOf(durationOf(sound), stepS);

  const decimated = resample(sound, ANALYSIS_RATE_HZ, DECIMATION);
  const fullBand = withoutMainsHum(zeroPhaseFilter(decimated, 'high-pass', HIGH_PASS_PER_FLOOR * floorHz));
  const mainBand = zeroPhaseFilter(fullBand, 'low-pass', Math.max(MAIN_BAND_HZ, ceilingHz));
  const levelsDb = frameLevelsDb(mainBand, frameCount, stepS);

  const peaks = findCandidates(mainBand, audibleFrames(levelsDb), options);
  const voice = describeVoice(peaks, levelsDb, stepS);
  const lowBandHz = Math.max(LOW_BAND_HZ, LOW_BAND_PER_TYPICAL_F0 * (voice.typicalHz ?? floorHz));
  const candidates = confirmInLowBand(peaks, zeroPhaseFilter(fullBand, 'low-pass', lowBandHz), options);

  const path = bestPath({
    f0Hz: candidates.f0Hz,
    scores: candidateScores(candidates, voice),
    unvoicedScores: unvoicedScores(levelsDb, voice, options),
    stepS,
  });
  const strength = alongPath(path, peaks.strength);
  const refinedHz = refineByHarmonics(fullBand, alongPath(path, candidates.f0Hz), options);
  return {
    stepS,
    f0Hz: steadyWeakFrames(refinedHz, strength, stepS),
    confidence: confidenceOf(path, strength),
    candidates,
  };
}

/** The value of the candidate taken in each frame, and 0 where unvoiced. */
function alongPath({ slots }: Path, values: Float32Array): Float32Array {
  const taken = new Float32Array(slots.length);
  for (let frame = 0; frame < slots.length; frame++)
    if (slots[frame] >= 0) taken[frame] = values[slots[frame]];
  return taken;
}

/** A frame is doubtful if another path is nearly as good, or if it is voiced but barely periodic, as in creak. */
function confidenceOf({ slots, leads }: Path, strength: Float32Array): Float32Array {
  return leads.map(
    (lead, frame) =>
      (1 - Math.exp(-lead / CONFIDENT_LEAD)) * (slots[frame] < 0 ? 1 : Math.sqrt(strength[frame])),
  );
}
