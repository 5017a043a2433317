import { CUE, CUE_COUNT, SEARCH_CUE_SCALE } from './acoustics/boundary-cues';
import type { BoundaryKind } from './lesson';
import { sumOfEffects, type Effects } from './model';
import { CLOSURE, INITIAL_SOUNDS } from './phones';
import type { Unit } from './units';

export interface BoundaryClass {
  kind: BoundaryKind;
  /** The names of its learned effects, from the general to the particular. */
  effects: string[];
}

/**
 * Where phoneticians put each kind of boundary, as the rise (+) or fall (−) in loudness that marks it in the
 * voice bar, F1, low F2, high F2, F3 and frication bands.
 */
const LANDMARKS: Partial<Record<BoundaryKind, number[]>> = {
  'pause-to-sound': [0.5, 0.5, 0.5, 0.5, 0.5, 0.5],
  'final-to-closure': [-1, -1, -0.5, -0.5, 0, 0],
  'final-to-fricative': [-1, -1, -0.5, 0, 0, 0.5],
  'final-to-sonorant': [0, -0.5, -0.5, -0.5, -0.5, 0],
  'stop-to-final': [2, 1, 0, 0, 0, 0],
  'friction-to-final': [2, 1, 0, 0, 0, 0],
  'sonorant-to-final': [0, 1, 1, 0.5, 0.5, 0],
};

export function boundaryClassOf(before: Unit, after: Unit): BoundaryClass {
  const kind = kindOf(before, after);
  const [{ tail }, { head }] = [before, after];
  const particular = before.kind === 'initial' ? `${tail.sound}|` : `${before.kind}|${head.sound}`;
  return { kind, effects: ['all', kind, `${before.kind} ${tail.manner}|${head.manner}`, particular] };
}

/** The weight of each cue: phonetic knowledge, plus what was learned from marks. */
export function cueWeights({ kind, effects }: BoundaryClass, learned: Effects): Float64Array {
  const weights = sumOfEffects(learned, effects, CUE_COUNT);
  weights[CUE.search] += SEARCH_CUE_SCALE;
  LANDMARKS[kind]?.forEach((weight, band) => (weights[CUE.loudnessRise + band] += weight));
  return weights;
}

export function candidateProbabilities(cues: Float32Array, weights: Float64Array): Float64Array {
  const scores = new Float64Array(cues.length / CUE_COUNT);
  let best = -Infinity;
  for (let k = 0; k < scores.length; k++) {
    let score = 0;
    for (let i = 0; i < CUE_COUNT; i++) score += weights[i] * cues[k * CUE_COUNT + i];
    scores[k] = score;
    best = Math.max(best, score);
  }
  let total = 0;
  for (let k = 0; k < scores.length; k++) total += scores[k] = Math.exp(scores[k] - best);
  for (let k = 0; k < scores.length; k++) scores[k] /= total;
  return scores;
}

function kindOf({ kind, tail }: Unit, { head }: Unit): BoundaryKind {
  if (head.manner === 'pause') return 'final-to-pause';
  if (tail.manner === 'unknown' || head.manner === 'unknown') return 'unnamed';
  if (kind === 'initial') {
    if (tail.manner === 'stop') return 'stop-to-final';
    return tail.manner === 'nasal' || tail.manner === 'liquid' ? 'sonorant-to-final' : 'friction-to-final';
  }
  const closes = head.manner !== 'vowel' && INITIAL_SOUNDS[head.sound]?.phones[0] === CLOSURE;
  if (kind === 'pause') return closes ? 'pause-to-closure' : 'pause-to-sound';
  if (closes) return 'final-to-closure';
  if (head.manner === 'fricative') return 'final-to-fricative';
  return head.manner === 'nasal' || head.manner === 'liquid' ? 'final-to-sonorant' : 'final-to-zero-initial';
}
