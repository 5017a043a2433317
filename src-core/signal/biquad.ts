import type { Sound } from './sound';

/** A second-order Butterworth filter run forwards and backwards, so that nothing is delayed. */
export function zeroPhaseFilter(sound: Sound, kind: 'low-pass' | 'high-pass', cutoffHz: number): Sound {
  const angle = (2 * Math.PI * cutoffHz) / sound.sampleRateHz;
  const damping = Math.sin(angle) / Math.SQRT2;
  const sign = kind === 'low-pass' ? 1 : -1;
  const outer = (1 - sign * Math.cos(angle)) / 2 / (1 + damping);
  const middle = 2 * sign * outer;
  const feedback1 = (-2 * Math.cos(angle)) / (1 + damping);
  const feedback2 = (1 - damping) / (1 + damping);
  const samples = sound.samples.slice();
  for (let pass = 0; pass < 2; pass++) {
    // Starting as if the first value had always held keeps a DC offset from ringing.
    let input1 = samples[0];
    let input2 = input1;
    let output1 = kind === 'low-pass' ? input1 : 0;
    let output2 = output1;
    for (let i = 0; i < samples.length; i++) {
      const input = samples[i];
      const output = outer * (input + input2) + middle * input1 - feedback1 * output1 - feedback2 * output2;
      input2 = input1;
      input1 = input;
      output2 = output1;
      output1 = output;
      samples[i] = output;
    }
    samples.reverse();
  }
  return { samples, sampleRateHz: sound.sampleRateHz };
}
