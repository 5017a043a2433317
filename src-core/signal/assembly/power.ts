import { addProduct, sumOfLanes } from './lanes';

export function windowedPower(
  input: usize,
  weights: usize,
  weightCount: i32,
  stride: f64,
  output: usize,
  count: i32,
): void {
  for (let i = 0; i < count; i++) {
    const samples = input + 4 * i32(stride * i + 0.5);
    let total = f32x4.splat(0);
    for (let at = 0; at < 4 * weightCount; at += 16) {
      const values = v128.load(samples + at);
      total = addProduct(total, f32x4.mul(values, values), v128.load(weights + at));
    }
    store<f32>(output + 4 * i, sumOfLanes(total));
  }
}
