import type { Scorer } from '../acoustics/scorer';
import type { Unit } from '../units';
import { bestPath, type Arc, type Passage, type Path } from './viterbi';

export const COARSE_STRIDE = 2;
export const BEAM = 100;

/** Junction `i` is the start of unit `i`. */
export function chainOf(units: readonly Unit[], scorer: Scorer): Arc[] {
  return units.flatMap(({ states, optionalCost }, i): Arc[] => {
    const arc = {
      from: i,
      to: i + 1,
      states: states.map((it) => scorer.emission(it)),
      cost: optionalCost ?? 0,
    };
    return optionalCost === null ? [arc] : [arc, { ...arc, states: [], cost: 0 }];
  });
}

/** The likeliest way through all of the scorer's sound, wherever in the arcs that ends. */
export function openEndedPassages(arcs: readonly Arc[], { features }: Scorer, beam: number): Passage[] {
  const search = { firstFrame: 0, endFrame: features.frameCount, stride: COARSE_STRIDE, goal: null, beam };
  return bestPath(arcs, search)?.passages ?? [];
}

/** The frame at which each unit starts, and last the end. A unit that was left out has no length. */
function edgesOfPath(path: Path, arcs: readonly Arc[], endFrame: number): number[] {
  const edges: number[] = [];
  for (const { arc, firstFrame } of path.passages)
    while (edges.length <= arcs[arc].from) edges.push(firstFrame);
  while (edges.length <= arcs[arcs.length - 1].to) edges.push(endFrame);
  return edges;
}

/** Where the units lie between two frames, or null if there is no room for them. */
export function roughEdges(
  units: readonly Unit[],
  scorer: Scorer,
  firstFrame: number,
  endFrame: number,
): number[] | null {
  const required = units.filter(({ optionalCost }) => optionalCost === null);
  const stateCount = required.reduce((count, { states }) => count + states.length, 0);
  if (endFrame - firstFrame < stateCount) return null;
  const arcs = chainOf(units, scorer);
  const stride = endFrame - firstFrame > COARSE_STRIDE * stateCount ? COARSE_STRIDE : 1;
  // The same frames are heard wherever an anchor lies, so moving one does not disturb far boundaries.
  const firstHeard = Math.ceil(firstFrame / stride) * stride;
  const search = { firstFrame: firstHeard, endFrame, stride, goal: units.length };
  const path = bestPath(arcs, { ...search, beam: BEAM }) ?? bestPath(arcs, { ...search, beam: Infinity });
  return (
    path && edgesOfPath(path, arcs, endFrame).map((frame) => (frame === firstHeard ? firstFrame : frame))
  );
}
