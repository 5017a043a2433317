/** Keeps digital silence from decaying into subnormal numbers, which are very slow to compute with. */
const TRICKLE: f64 = 1e-15;

export function biquad(
  samples: usize,
  count: i32,
  outer: f64,
  middle: f64,
  feedback1: f64,
  feedback2: f64,
): void {
  const steadyGain = (2 * outer + middle) / (1 + feedback1 + feedback2);
  for (let pass = 0; pass < 2; pass++) {
    const step = pass === 0 ? 4 : -4;
    let at = pass === 0 ? samples : samples + 4 * (count - 1);
    // Starting as if the first value had always held keeps a DC offset from ringing.
    let input1 = f64(load<f32>(at));
    let input2 = input1;
    let output1 = steadyGain * input1;
    let output2 = output1;
    for (let i = 0; i < count; i++, at += step) {
      const input = f64(load<f32>(at));
      const fed = outer * (input + input2) + middle * input1 + TRICKLE;
      const output = fed - feedback2 * output2 - feedback1 * output1;
      input2 = input1;
      input1 = input;
      output2 = output1;
      output1 = output;
      store<f32>(at, f32(output));
    }
  }
}
