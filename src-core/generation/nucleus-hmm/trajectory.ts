import { mean } from '../../numbers';
import { solveBanded } from '../numeric/cholesky';
import { meanIndex, varianceIndex, WINDOWS, type Distribution } from './states';

const BAND = 2;
const STRIDE = BAND + 1;
const BISECTIONS = 30;
const MIN_VARIANCE = 1e-8;

/** A Gaussian over the variance of ln F0 within an utterance. */
export interface GlobalVariance {
  mean: number;
  variance: number;
}

/**
 * The likeliest values of the frames that have a distribution; NaN for the rest. Equation 6 gives the trajectory
 * without the global variance.
 */
export function likeliestTrajectory(
  frames: (Distribution | null)[],
  globalVariance: GlobalVariance | null,
): Float64Array {
  const kept = [...frames.keys()].filter((frame) => frames[frame]);
  const { matrix, vector } = normalEquations(frames, kept);
  let values: Float64Array = vector.slice();
  solveBanded(matrix.slice(), BAND, values);
  if (globalVariance) values = withGlobalVariance(matrix, vector, values, globalVariance);
  const trajectory = new Float64Array(frames.length).fill(NaN);
  kept.forEach((frame, i) => (trajectory[frame] = values[i]));
  return trajectory;
}

export function varianceOf(values: Float64Array | Float32Array): number {
  const centre = mean(values);
  return mean(Float64Array.from(values, (value) => (value - centre) ** 2));
}

/** WᵀU⁻¹W and WᵀU⁻¹M. A dynamic window counts only where all of its frames are kept. */
function normalEquations(
  frames: (Distribution | null)[],
  kept: number[],
): { matrix: Float64Array; vector: Float64Array } {
  const matrix = new Float64Array(kept.length * STRIDE);
  const vector = new Float64Array(kept.length);
  kept.forEach((frame, i) => {
    const state = frames[frame] as Distribution;
    const windows = frames[frame - 1] && frames[frame + 1] ? WINDOWS : WINDOWS.slice(0, 1);
    windows.forEach((weights, window) => {
      const precision = 1 / Math.max(MIN_VARIANCE, state[varianceIndex(window)]);
      weights.forEach((weight, a) => {
        if (weight === 0) return;
        const row = i + a - 1;
        vector[row] += weight * precision * state[meanIndex(window)];
        for (let b = 0; b <= a; b++) matrix[row * STRIDE + a - b] += weight * precision * weights[b];
      });
    });
  });
  return { matrix, vector };
}

/**
 * With the HMMs weighted by one over their number of observations, the joint likelihood peaks where
 * (R + λI)(c − c̄) = r − Rc̄ and λ = 6 (v(c) − μ) / σ². The variance falls as λ rises, so bisection finds λ.
 */
function withGlobalVariance(
  matrix: Float64Array,
  vector: Float64Array,
  plain: Float64Array,
  target: GlobalVariance,
): Float64Array {
  const centre = mean(plain);
  // A constant has no deltas, so Rc̄ is c̄ times the row's sum.
  const centred = vector.map((value, i) => {
    let rowSum = matrix[i * STRIDE];
    for (let d = 1; d <= BAND; d++) rowSum += matrix[i * STRIDE + d] + (matrix[(i + d) * STRIDE + d] ?? 0);
    return value - centre * rowSum;
  });
  const pullAt = (variance: number): number =>
    (2 * WINDOWS.length * (variance - target.mean)) / target.variance;
  const firstPull = pullAt(varianceOf(plain));
  let [low, high] = [Math.min(0, firstPull), Math.max(0, firstPull)];
  let best = plain;
  for (let step = 0; step < BISECTIONS; step++) {
    const lambda = (low + high) / 2;
    const deviations = centred.slice();
    const solved = solveBanded(
      matrix.map((value, k) => (k % STRIDE === 0 ? value + lambda : value)),
      BAND,
      deviations,
    );
    if (!solved || pullAt(varianceOf(deviations)) > lambda) {
      low = lambda;
    } else {
      high = lambda;
      best = deviations.map((deviation) => centre + deviation);
    }
  }
  return best;
}
