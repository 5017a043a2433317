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

const FFT_SIZE = 512;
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

/** `warp` above 1 raises every frequency, as a shorter vocal tract would. */
export function melSpectrogram(sound: Sound, warp = 1): MelSpectrogram {
  const { samples } = resample(sound, ANALYSIS_RATE_HZ, RESAMPLING);
  const frameCount = Math.floor(samples.length / HOP);
  const power = new Float32Array(frameCount * MEL_BANDS);
  const positions = bandPositions(warp);
  const fft = new RealFft(FFT_SIZE);
  const excerpt = new Float64Array(WINDOW.length);
  const spectrum = new Float64Array(FFT_SIZE / 2 + 1);
  for (let frame = 0; frame < frameCount; frame++) {
    const first = frame * HOP + (HOP - WINDOW.length) / 2;
    for (let i = 0; i < WINDOW.length; i++) {
      const at = first + i;
      excerpt[i] =
        at > 0 && at < samples.length ? WINDOW[i] * (samples[at] - PRE_EMPHASIS * samples[at - 1]) : 0;
    }
    fft.powerSpectrum(excerpt, spectrum);
    for (let bin = 0; bin < spectrum.length; bin++) {
      const below = Math.floor(positions[bin]);
      const shareAbove = positions[bin] - below;
      if (below >= 0 && below < MEL_BANDS)
        power[frame * MEL_BANDS + below] += (1 - shareAbove) * spectrum[bin];
      if (below >= -1 && below < MEL_BANDS - 1)
        power[frame * MEL_BANDS + below + 1] += shareAbove * spectrum[bin];
    }
  }
  return { frameCount, power };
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
