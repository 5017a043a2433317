// AssemblyScript. ../kernels.ts describes each function; every array is of f32 unless it says otherwise.
export { biquad } from './biquad';
export { convolve } from './convolve';
export { correlate } from './correlate';
export { harmonicOffset } from './harmonics';
export { windowedPower } from './power';

export function firstFreeByte(): usize {
  return __heap_base;
}
