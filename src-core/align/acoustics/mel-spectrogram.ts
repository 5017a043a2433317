import { RealFft } from '../../signal/fft';
import { resample } from '../../signal/resample';
import type { Sound } from '../../signal/sound';

/** Frame `i` stands for the time from `i * FRAME_S` to `(i + 1) * FRAME_S`. */
export const FRAME_S = 0.005;
export const MEL_BANDS = 26;
export const ANALYSIS_RATE_HZ = 16_000;

export interface MelSpectrogram {
  frameCount: number;
  /** `MEL_BANDS` values a frame. */
  power: Float32Array;
}

/** Shorter than the window, which is wrapped around: that samples the same spectrum at fewer frequencies. */
const FFT_SIZE = 256;
const HOP = FRAME_S * ANALYSIS_RATE_HZ;
const WINDOW_S = 0.02;
const PRE_EMPHASIS = 0.95;
const LOWEST_HZ = 70;
const HIGHEST_HZ = 7400;
/** A short filter will do: what it lets fold back lies above the highest band, or is noise there already. */
const RESAMPLING = { zeroCrossings: 5, cutoff: 1 };

const WINDOW = Float64Array.from({ length: WINDOW_S * ANALYSIS_RATE_HZ }, (_, i) => {
  return Math.sin((Math.PI * (i + 0.5)) / (WINDOW_S * ANALYSIS_RATE_HZ)) ** 2;
});

const fft = new RealFft(FFT_SIZE);

/** `warp` above 1 raises every frequency, as a shorter vocal tract would. */
export function melSpectrogram(sound: Sound, warp = 1): MelSpectrogram {
  const { samples } = resample(sound, ANALYSIS_RATE_HZ, RESAMPLING);
  const frameCount = Math.floor(samples.length / HOP);
  const emphasised = emphasisedAndPadded(samples);
  const power = new Float32Array(frameCount * MEL_BANDS);
  const positions = bandPositions(warp);
  const excerpt = new Float64Array(FFT_SIZE);
  const spectrum = new Float64Array(FFT_SIZE / 2 + 1);
  for (let frame = 0; frame < frameCount; frame++) {
    const first = frame * HOP;
    for (let i = 0; i < FFT_SIZE; i++) excerpt[i] = WINDOW[i] * emphasised[first + i];
    for (let i = FFT_SIZE; i < WINDOW.length; i++) excerpt[i - FFT_SIZE] += WINDOW[i] * emphasised[first + i];
    fft.powerSpectrum(excerpt, spectrum);
    addToBands(spectrum, positions, power, frame * MEL_BANDS);
  }
  return { frameCount, power };
}

/** The padding centres each window on its frame. */
function emphasisedAndPadded(samples: Float32Array): Float32Array {
  const lead = (WINDOW.length - HOP) / 2;
  const result = new Float32Array(samples.length + 2 * lead);
  for (let i = 1; i < samples.length; i++) result[lead + i] = samples[i] - PRE_EMPHASIS * samples[i - 1];
  return result;
}

function addToBands(
  spectrum: Float64Array,
  positions: Float64Array,
  power: Float32Array,
  offset: number,
): void {
  for (let bin = 0; bin < spectrum.length; bin++) {
    const below = Math.floor(positions[bin]);
    const shareAbove = positions[bin] - below;
    if (below >= 0 && below < MEL_BANDS) power[offset + below] += (1 - shareAbove) * spectrum[bin];
    if (below >= -1 && below < MEL_BANDS - 1) power[offset + below + 1] += shareAbove * spectrum[bin];
  }
}

/** Where each FFT bin lies among the centres of the triangular bands. The warp fades towards the top, which stays. */
function bandPositions(warp: number): Float64Array {
  const mel = (hz: number): number => Math.log(1 + hz / 700);
  return Float64Array.from({ length: FFT_SIZE / 2 + 1 }, (_, bin) => {
    const share = (2 * bin) / FFT_SIZE;
    const hz = share * (ANALYSIS_RATE_HZ / 2) * warp ** (1 - share ** 2);
    return ((MEL_BANDS + 1) * (mel(hz) - mel(LOWEST_HZ))) / (mel(HIGHEST_HZ) - mel(LOWEST_HZ)) - 1;
  });
}
