import { f0At, type Contour } from './pitch-marks';
import type { Sound } from './sound';

/** Enough harmonics for a laptop's loudspeaker to carry a low voice. */
const HARMONIC_AMPLITUDES = [0.2, 0.12, 0.07, 0.04, 0.02, 0.01];
const FADE_S = 0.008;

/** The contour alone, as a soft tone that is silent where the contour is unvoiced. */
export function hum(contour: Contour, sampleRateHz: number, length: number): Sound {
  const samples = new Float32Array(length);
  const fadeStep = 1 / (FADE_S * sampleRateHz);
  let phase = 0;
  let gain = 0;
  let heldHz = 0;
  for (let i = 0; i < length; i++) {
    const f0Hz = f0At(contour, i / sampleRateHz);
    gain = f0Hz > 0 ? Math.min(1, gain + fadeStep) : Math.max(0, gain - fadeStep);
    if (gain === 0) continue;
    heldHz = f0Hz || heldHz;
    phase += (2 * Math.PI * heldHz) / sampleRateHz;
    const harmonicCount = Math.min(HARMONIC_AMPLITUDES.length, Math.floor(sampleRateHz / 2 / heldHz));
    for (let harmonic = 1; harmonic <= harmonicCount; harmonic++)
      samples[i] += gain * HARMONIC_AMPLITUDES[harmonic - 1] * Math.sin(harmonic * phase);
  }
  return { samples, sampleRateHz };
}
