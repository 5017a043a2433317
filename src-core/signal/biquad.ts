import { Workspace } from './kernels';
import type { Sound } from './sound';

/** A second-order Butterworth filter run forwards and backwards, so that nothing is delayed. */
export function zeroPhaseFilter(sound: Sound, kind: 'low-pass' | 'high-pass', cutoffHz: number): Sound {
  const { samples, sampleRateHz } = sound;
  if (samples.length === 0) return sound;
  const angle = (2 * Math.PI * cutoffHz) / sampleRateHz;
  const damping = Math.sin(angle) / Math.SQRT2;
  const sign = kind === 'low-pass' ? 1 : -1;
  const outer = (1 - sign * Math.cos(angle)) / 2 / (1 + damping);
  const feedback1 = (-2 * Math.cos(angle)) / (1 + damping);
  const feedback2 = (1 - damping) / (1 + damping);
  const workspace = new Workspace();
  const address = workspace.put(samples);
  workspace.kernels.biquad(address, samples.length, outer, 2 * sign * outer, feedback1, feedback2);
  return { samples: workspace.view(address, samples.length).slice(), sampleRateHz };
}
