import { clamp } from '../../numbers';
import type { Stretch } from '../script';
import {
  meanIndex,
  observation,
  STATE_COUNT,
  stateEnds,
  varianceIndex,
  WINDOWS,
  type Distribution,
} from './states';

/** Of a state's share of its phone. */
const DURATION_DEVIATION = 0.08;
const MIN_SPACE_WEIGHT = 0.01;
/** Bounds the quadratic search. Only a mislabelled phone is longer. */
const MAX_ALIGNED_FRAMES = 150;

export interface PhoneModel {
  states: Distribution[];
  /** Each state's expected share of the phone. */
  durations: number[];
}

/** Viterbi alignment of one phone with explicit state durations. Returns where each state ends. */
export function alignStates(stream: Float32Array, { first, end }: Stretch, model: PhoneModel): number[] {
  const length = end - first;
  if (length <= STATE_COUNT || length > MAX_ALIGNED_FRAMES) return stateEnds(model.durations, length);
  const starts = new Uint8Array(STATE_COUNT * (length + 1));
  const cumulative = new Float64Array(length + 1);
  let scores = new Float64Array(length + 1).fill(-Infinity, 1);
  for (let state = 0; state < STATE_COUNT; state++) {
    const logDensity = densityOf(model.states[state]);
    for (let t = 0; t < length; t++) cumulative[t + 1] = cumulative[t] + logDensity(stream, first + t);
    const next = new Float64Array(length + 1).fill(-Infinity);
    for (let to = state + 1; to <= length; to++) {
      for (let from = state; from < to; from++) {
        const surprise = ((to - from) / length - model.durations[state]) / DURATION_DEVIATION;
        const score = scores[from] + cumulative[to] - cumulative[from] - 0.5 * surprise * surprise;
        if (score <= next[to]) continue;
        next[to] = score;
        starts[state * (length + 1) + to] = from;
      }
    }
    scores = next;
  }
  const ends = [length];
  for (let state = STATE_COUNT - 1; state > 0; state--) ends.unshift(starts[state * (length + 1) + ends[0]]);
  return ends;
}

function densityOf(state: Distribution): (stream: Float32Array, frame: number) => number {
  const weight = clamp(state[0], MIN_SPACE_WEIGHT, 1 - MIN_SPACE_WEIGHT);
  const [continuous, discrete] = [Math.log(weight), Math.log(1 - weight)];
  const logVariances = WINDOWS.map((_, window) => Math.log(state[varianceIndex(window)]));
  return (stream, frame) => {
    if (Number.isNaN(stream[frame])) return discrete;
    let total = continuous;
    for (let window = 0; window < WINDOWS.length; window++) {
      const error = observation(stream, frame, window) - state[meanIndex(window)];
      if (!Number.isNaN(error))
        total -= 0.5 * (logVariances[window] + (error * error) / state[varianceIndex(window)]);
    }
    return total;
  };
}
