import { clamp, quantile } from '../../numbers';
import type { Voice } from '../model';
import { FRAME_S, MEL_BANDS, type MelSpectrogram } from './mel-spectrogram';

export const CEPSTRA = 13;
/** Cepstra, their slopes and their curvatures. */
export const FEATURE_SIZE: number = 3 * CEPSTRA;
export const BROAD_BANDS = 6;

export interface Features {
  frameCount: number;
  /** `FEATURE_SIZE` values a frame. */
  vectors: Float32Array;
  /** The natural log of the power in `BROAD_BANDS` bands a frame, relative to the level of the speech. */
  bands: Float32Array;
  /** The feature vector of this recording's own silence. */
  background: Float64Array;
  /** Of this stretch alone. */
  voice: Voice;
}

const SPEECH_LEVEL_QUANTILE = 0.95;
const BACKGROUND_QUANTILE = 0.05;
/** Speech is taken to stand at least 18 dB above the background, so steady noise is never scaled up into speech. */
const LEAST_SPEECH_TO_BACKGROUND = 64;
/** 60 dB under the speech, so that digital silence and a quiet room look alike. */
const POWER_FLOOR = 1e-6;
const LEAST_LEVEL = 1e-9;
/** Frames within 15 dB of the speech level describe the voice. */
const LOUD_SHARE = 0.03;
const SLOPE_REACH_FRAMES = 2;
/** The first mel band of each broad band: voice bar, F1, F2 (two), F3 and frication. */
const BROAD_BAND_EDGES = [0, 3, 8, 12, 16, 21, MEL_BANDS];

const COSINES = Float64Array.from({ length: CEPSTRA * MEL_BANDS }, (_, i) => {
  const [order, band] = [Math.floor(i / MEL_BANDS), i % MEL_BANDS];
  return Math.sqrt(2 / MEL_BANDS) * Math.cos((Math.PI * order * (band + 0.5)) / MEL_BANDS);
});

/** Features that depend little on level, microphone and voice. A short stretch leans on the `expected` voice. */
export function featuresOf(spectrogram: MelSpectrogram, expected: Voice): Features {
  const { frameCount, power } = spectrogram;
  const energies = frameEnergies(spectrogram);
  const backgroundEnergy = quantile(energies, BACKGROUND_QUANTILE) || 0;
  const level = Math.max(
    quantile(energies, SPEECH_LEVEL_QUANTILE) || 0,
    LEAST_SPEECH_TO_BACKGROUND * backgroundEnergy,
    LEAST_LEVEL,
  );
  const vectors = cepstra(spectrogram, level);
  const loud = meanCepstrum(vectors, (frame) => energies[frame] > LOUD_SHARE * level);
  subtractVoice(vectors, blendVoices([loud, expected]).cepstrum);
  addSlopes(vectors, 0);
  addSlopes(vectors, CEPSTRA);
  const background = new Float64Array(FEATURE_SIZE);
  background.set(meanCepstrum(vectors, (frame) => energies[frame] <= backgroundEnergy).cepstrum);
  return { frameCount, vectors, bands: broadBands(power, frameCount, level), background, voice: loud };
}

export function blendVoices(voices: readonly Voice[]): Voice {
  const weightS = voices.reduce((total, voice) => total + voice.weightS, 0);
  const cepstrum = new Float32Array(CEPSTRA);
  for (const voice of voices.filter((it) => it.weightS > 0)) {
    for (let i = 0; i < CEPSTRA; i++) cepstrum[i] += (voice.cepstrum[i] * voice.weightS) / weightS;
  }
  return { cepstrum, weightS };
}

function frameEnergies({ frameCount, power }: MelSpectrogram): Float64Array {
  const energies = new Float64Array(frameCount);
  for (let frame = 0; frame < frameCount; frame++) {
    for (let band = 0; band < MEL_BANDS; band++) energies[frame] += power[frame * MEL_BANDS + band];
  }
  return energies;
}

function cepstra({ frameCount, power }: MelSpectrogram, level: number): Float32Array {
  const vectors = new Float32Array(frameCount * FEATURE_SIZE);
  const logs = new Float64Array(MEL_BANDS);
  for (let frame = 0; frame < frameCount; frame++) {
    for (let band = 0; band < MEL_BANDS; band++)
      logs[band] = Math.log(power[frame * MEL_BANDS + band] / level + POWER_FLOOR);
    for (let order = 0; order < CEPSTRA; order++) {
      let sum = 0;
      for (let band = 0; band < MEL_BANDS; band++) sum += COSINES[order * MEL_BANDS + band] * logs[band];
      vectors[frame * FEATURE_SIZE + order] = sum;
    }
  }
  return vectors;
}

function meanCepstrum(vectors: Float32Array, counts: (frame: number) => boolean): Voice {
  const sums = new Float64Array(CEPSTRA);
  let count = 0;
  for (let frame = 0; frame * FEATURE_SIZE < vectors.length; frame++) {
    if (!counts(frame)) continue;
    count++;
    for (let i = 0; i < CEPSTRA; i++) sums[i] += vectors[frame * FEATURE_SIZE + i];
  }
  return { cepstrum: Float32Array.from(sums, (sum) => sum / Math.max(1, count)), weightS: count * FRAME_S };
}

function subtractVoice(vectors: Float32Array, cepstrum: Float32Array): void {
  for (let offset = 0; offset < vectors.length; offset += FEATURE_SIZE) {
    for (let i = 0; i < CEPSTRA; i++) vectors[offset + i] -= cepstrum[i];
  }
}

/** Writes the slopes of the block that starts at column `from` into the block after it. */
function addSlopes(vectors: Float32Array, from: number): void {
  const frameCount = vectors.length / FEATURE_SIZE;
  for (let frame = 0; frame < frameCount; frame++) {
    const target = frame * FEATURE_SIZE + from + CEPSTRA;
    for (let reach = 1; reach <= SLOPE_REACH_FRAMES; reach++) {
      const later = clamp(frame + reach, 0, frameCount - 1) * FEATURE_SIZE + from;
      const earlier = clamp(frame - reach, 0, frameCount - 1) * FEATURE_SIZE + from;
      const weight = reach / SLOPE_REACH_FRAMES ** 2;
      for (let i = 0; i < CEPSTRA; i++)
        vectors[target + i] += weight * (vectors[later + i] - vectors[earlier + i]);
    }
  }
}

function broadBands(power: Float32Array, frameCount: number, level: number): Float32Array {
  const bands = new Float32Array(frameCount * BROAD_BANDS);
  for (let frame = 0; frame < frameCount; frame++) {
    for (let broad = 0; broad < BROAD_BANDS; broad++) {
      let sum = 0;
      for (let band = BROAD_BAND_EDGES[broad]; band < BROAD_BAND_EDGES[broad + 1]; band++)
        sum += power[frame * MEL_BANDS + band] / level + POWER_FLOOR;
      bands[frame * BROAD_BANDS + broad] = Math.log(sum);
    }
  }
  return bands;
}
