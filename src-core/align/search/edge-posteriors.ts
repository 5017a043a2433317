import type { Scorer } from '../acoustics/scorer';
import { lengthScore, type ExpectedLength } from '../lengths';
import type { Unit } from '../units';

/** The frames at which a boundary may lie, and how likely each is. */
export interface Candidates {
  firstFrame: number;
  probabilities: Float64Array;
}

/** 100 ms to either side of the rough edge. */
const REACH_FRAMES = 20;
/** Neighbouring frames say much the same, so their evidence is counted at a fraction. */
const ACOUSTIC_SCALE = 0.05;

/**
 * Forward-backward over whole units, each scored by its sound and by its length. The first and last of
 * `edges` stay; the result has candidates for those between.
 */
export function edgePosteriors(
  units: readonly Unit[],
  edges: readonly number[],
  lengths: readonly ExpectedLength[],
  scorer: Scorer,
): Candidates[] {
  const [first, last] = [edges[0], edges[units.length]];
  const ranges = edges.map((edge, i): Range => {
    if (i === 0 || i === units.length) return { first: edge, count: 1 };
    const earliest = Math.max(first + i, edge - REACH_FRAMES);
    return {
      first: earliest,
      count: Math.min(last - (units.length - i), edge + REACH_FRAMES) - earliest + 1,
    };
  });
  const tables = units.map((unit, i) =>
    likelihoodTable(unit, ranges[i], ranges[i + 1], scorer, lengths[i]),
  );

  const forward: Float64Array[] = [Float64Array.of(1)];
  tables.forEach((table, i) => forward.push(propagate(forward[i], table, 'forward')));
  const result: Candidates[] = [];
  let backward: Float64Array = Float64Array.of(1);
  for (let i = units.length - 1; i > 0; i--) {
    const after = (backward = propagate(backward, tables[i], 'backward'));
    result.push({
      firstFrame: ranges[i].first,
      probabilities: normalised(forward[i].map((p, k) => p * after[k])),
    });
  }
  return result.reverse();
}

function normalised(weights: Float64Array): Float64Array {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  for (let i = 0; i < weights.length; i++) weights[i] = total > 0 ? weights[i] / total : 1 / weights.length;
  return weights;
}

interface Range {
  first: number;
  count: number;
}

/** The unit's likelihood for each start (a row) and end (a column), up to a common factor. */
function likelihoodTable(
  unit: Unit,
  starts: Range,
  ends: Range,
  scorer: Scorer,
  length: ExpectedLength,
): Float64Array {
  const stateCount = unit.states.length;
  const frameCount = ends.first + ends.count - 1 - starts.first;
  const scores = new Float64Array(frameCount * stateCount);
  const emissions = unit.states.map((state) => scorer.emission(state));
  const lengthScores = new Float64Array(frameCount + 1);
  for (let frame = 0; frame < frameCount; frame++) {
    lengthScores[frame + 1] = lengthScore(length, frame + 1);
    for (let state = 0; state < stateCount; state++)
      scores[frame * stateCount + state] = ACOUSTIC_SCALE * emissions[state].at(starts.first + frame);
  }

  const table = new Float64Array(starts.count * ends.count).fill(-Infinity);
  const paths = new Float64Array(stateCount);
  let best = -Infinity;
  for (let start = 0; start < starts.count; start++) {
    paths.fill(-Infinity)[0] = 0;
    for (let frame = start; frame < frameCount; frame++) {
      for (let state = stateCount - 1; state >= 0; state--) {
        const arriving = state > 0 && frame > start ? paths[state - 1] : -Infinity;
        paths[state] =
          (arriving > paths[state] ? arriving : paths[state]) + scores[frame * stateCount + state];
      }
      const end = starts.first + frame + 1 - ends.first;
      if (end < 0) continue;
      const score = paths[stateCount - 1] + lengthScores[frame + 1 - start];
      table[start * ends.count + end] = score;
      if (score > best) best = score;
    }
  }
  for (let i = 0; i < table.length; i++) table[i] = table[i] === -Infinity ? 0 : Math.exp(table[i] - best);
  return table;
}

function propagate(
  known: Float64Array,
  table: Float64Array,
  direction: 'forward' | 'backward',
): Float64Array {
  const result = new Float64Array(table.length / known.length);
  const [knownStep, resultStep] = direction === 'forward' ? [result.length, 1] : [1, known.length];
  for (let i = 0; i < known.length; i++) {
    for (let k = 0; k < result.length; k++) result[k] += known[i] * table[i * knownStep + k * resultStep];
  }
  return normalised(result);
}
