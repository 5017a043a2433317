import { CANDIDATES_PER_FRAME, type Candidates } from './candidates';

const UNVOICED = CANDIDATES_PER_FRAME;
const STATES = CANDIDATES_PER_FRAME + 1;
const SWITCH_COST = 0.25;
const JUMP_COST_PER_LOG = 0.9;
const SURE_MARGIN = 0.3;

/** The best path through the candidates. Confidence grows with its lead over the best path that differs there. */
export function bestPath(
  candidates: Candidates,
  unvoicedStrength: Float32Array,
  stepS: number,
): { f0Hz: Float32Array; confidence: Float32Array } {
  const frameCount = unvoicedStrength.length;
  const logF0 = new Float64Array(frameCount * STATES);
  const own = new Float64Array(frameCount * STATES).fill(-Infinity);
  const weight = stepS / 0.01;
  for (let frame = 0; frame < frameCount; frame++) {
    own[frame * STATES + UNVOICED] = weight * unvoicedStrength[frame];
    for (let slot = 0; slot < UNVOICED && candidates.f0Hz[frame * UNVOICED + slot] > 0; slot++) {
      own[frame * STATES + slot] = weight * candidates.strength[frame * UNVOICED + slot];
      logF0[frame * STATES + slot] = Math.log(candidates.f0Hz[frame * UNVOICED + slot]);
    }
  }
  const sweep = (first: number, direction: number): Float64Array => {
    const totals = own.slice();
    for (let frame = first + direction; frame >= 0 && frame < frameCount; frame += direction) {
      for (let to = frame * STATES; to < (frame + 1) * STATES; to++) {
        let best = -Infinity;
        for (let state = 0; state < STATES; state++) {
          const from = (frame - direction) * STATES + state;
          const switches = logF0[from] > 0 !== logF0[to] > 0;
          const cost = switches ? SWITCH_COST : JUMP_COST_PER_LOG * Math.abs(logF0[from] - logF0[to]);
          best = Math.max(best, totals[from] - cost);
        }
        totals[to] += best;
      }
    }
    return totals;
  };
  const [forward, backward] = [sweep(0, 1), sweep(frameCount - 1, -1)];
  const f0Hz = new Float32Array(frameCount);
  const confidence = new Float32Array(frameCount);
  for (let frame = 0; frame < frameCount; frame++) {
    let best = -Infinity;
    let second = -Infinity;
    for (let at = frame * STATES; at < (frame + 1) * STATES; at++) {
      if (own[at] === -Infinity) continue;
      const total = forward[at] + backward[at] - own[at];
      second = Math.max(second, Math.min(best, total));
      if (total > best) f0Hz[frame] = logF0[at] > 0 ? Math.exp(logF0[at]) : 0;
      best = Math.max(best, total);
    }
    confidence[frame] = 1 - Math.exp((second - best) / SURE_MARGIN);
  }
  return { f0Hz, confidence };
}
