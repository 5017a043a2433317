import { addProduct, sumOfLanes } from './lanes';

export function convolve(
  input: usize,
  taps: usize,
  tapCount: i32,
  phaseCount: i32,
  start: f64,
  stride: f64,
  output: usize,
  count: i32,
): void {
  const filterBytes = 4 * tapCount;
  for (let i = 0; i < count; i++) {
    const position = i32((start + stride * i) * phaseCount + 0.5);
    const first = position / phaseCount;
    const samples = input + 4 * first;
    const filter = taps + (position - first * phaseCount) * filterBytes;
    // Two sums, so that neither waits for the other.
    let even = f32x4.splat(0);
    let odd = f32x4.splat(0);
    for (let at = 0; at < filterBytes; at += 32) {
      even = addProduct(even, v128.load(samples + at), v128.load(filter + at));
      odd = addProduct(odd, v128.load(samples + at, 16), v128.load(filter + at, 16));
    }
    store<f32>(output + 4 * i, sumOfLanes(f32x4.add(even, odd)));
  }
}
