import type { Stretch } from '../script';
import type { FeatureTable } from '../trees/feature-table';
import { grow, type Node } from '../trees/grow';
import type { Statistics } from '../trees/split';
import {
  DISTRIBUTION_WIDTH,
  meanIndex,
  observation,
  varianceIndex,
  WINDOWS,
  type Distribution,
} from './states';

/** Floors of the variance of ln F0, of its delta and of its delta-delta. */
const MIN_VARIANCES = [1e-4, 4e-6, 4e-6];
/** Frames of one phone are far from independent, so the plain description length would split far too often. */
const MDL_FACTOR = 1.5;
const MIN_PHONES = 10;
/** A leaf is smoothed with this many frames of its parent's distribution. */
const PRIOR_FRAMES = 12;
/** Phones and frames, then for each window a count, a sum and a sum of squares. */
const WIDTH = 2 + 3 * WINDOWS.length;

/** One state of one phone in the corpus. */
export interface Occupancy extends Stretch {
  row: number;
  stream: Float32Array;
}

/** Ties one state across contexts with a tree, by likelihood, stopping at the minimum description length. */
export function clusterState(table: FeatureTable, occupancies: Occupancy[], maxDepth: number): Node {
  const statistics: Statistics = {
    width: WIDTH,
    values: new Float64Array(table.rowCount * WIDTH),
    score: logLikelihood,
  };
  let frameCount = 0;
  for (const occupancy of occupancies) {
    accumulate(statistics.values.subarray(occupancy.row * WIDTH), occupancy);
    frameCount += occupancy.end - occupancy.first;
  }
  const minGain = (MDL_FACTOR * DISTRIBUTION_WIDTH * Math.log(frameCount + 1)) / 2;
  const growth = {
    statistics,
    features: () => table.features,
    maxDepth,
    minCount: MIN_PHONES,
    minGain,
    estimate,
  };
  return grow(
    growth,
    occupancies.map(({ row }) => row),
  );
}

function accumulate(sums: Float64Array, { stream, first, end }: Occupancy): void {
  sums[0] = 1;
  sums[1] = end - first;
  for (let window = 0; window < WINDOWS.length; window++) {
    for (let frame = first; frame < end; frame++) {
      const value = observation(stream, frame, window);
      if (Number.isNaN(value)) continue;
      sums[2 + 3 * window]++;
      sums[3 + 3 * window] += value;
      sums[4 + 3 * window] += value * value;
    }
  }
}

function logLikelihood(sums: Float64Array): number {
  const frames = sums[1];
  const continuous = sums[2];
  const discrete = frames - continuous;
  let total = 0;
  if (continuous > 0 && discrete > 0)
    total += continuous * Math.log(continuous / frames) + discrete * Math.log(discrete / frames);
  for (let window = 0; window < WINDOWS.length; window++) {
    const count = sums[2 + 3 * window];
    if (count === 0) continue;
    const variance = sums[4 + 3 * window] / count - (sums[3 + 3 * window] / count) ** 2;
    total -= 0.5 * count * Math.log(Math.max(0, variance) + MIN_VARIANCES[window]);
  }
  return total;
}

/** The stream is centred, so a root with no continuous frames rests at the speaker's mean, with a wide variance. */
function estimate(sums: Float64Array, parent: Distribution | null): Distribution {
  const priorFrames = parent ? PRIOR_FRAMES : 1e-3;
  const prior = parent ?? [0, ...WINDOWS.flatMap(() => [0, 1])];
  const distribution = [(sums[2] + priorFrames * prior[0]) / (sums[1] + priorFrames)];
  for (let window = 0; window < WINDOWS.length; window++) {
    const [priorMean, priorVariance] = [prior[meanIndex(window)], prior[varianceIndex(window)]];
    const count = sums[2 + 3 * window] + priorFrames;
    const mean = (sums[3 + 3 * window] + priorFrames * priorMean) / count;
    const square = (sums[4 + 3 * window] + priorFrames * (priorVariance + priorMean ** 2)) / count;
    distribution.push(mean, Math.max(MIN_VARIANCES[window], square - mean ** 2));
  }
  return distribution;
}
