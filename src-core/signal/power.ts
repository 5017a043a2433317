import { BYTES_PER_VALUE, LANES, Workspace } from './kernels';

/** Where windows start, in samples: window `i` at `first + i * stride`, rounded. */
export interface WindowGrid {
  first: number;
  stride: number;
  count: number;
}

/** The weighted sum of the squared samples in each window. Beyond the samples is silence. */
export function windowedPower(
  samples: Float32Array,
  weights: Float32Array,
  { first, stride, count }: WindowGrid,
): Float32Array {
  const weightCount = LANES * Math.ceil(weights.length / LANES);
  const overrun = Math.ceil(first + stride * count + weightCount - samples.length);
  const workspace = new Workspace();
  const input = workspace.put(samples, Math.max(0, -first, overrun)) + BYTES_PER_VALUE * first;
  const paddedWeights = workspace.put(weights, LANES);
  const output = workspace.reserve(count);
  workspace.kernels.windowedPower(input, paddedWeights, weightCount, stride, output, count);
  return workspace.view(output, count).slice();
}
