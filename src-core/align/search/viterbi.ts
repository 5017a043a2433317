import type { Emission } from '../acoustics/scorer';

/** A run of states between two junctions. One without states takes no time, and must lead to a later junction. */
export interface Arc {
  from: number;
  to: number;
  states: Emission[];
  cost: number;
  /** Paid again for every frame heard in the arc. */
  frameCost?: number;
}

export interface Passage {
  arc: number;
  firstFrame: number;
}

export interface Path {
  /** The arcs with states, in the order taken. */
  passages: Passage[];
  logLikelihood: number;
}

export interface SearchOptions {
  firstFrame: number;
  endFrame: number;
  /** Every `stride`th frame is heard, and a state lasts at least that long. */
  stride: number;
  /** The junction to end in. Null lets the path end anywhere. Every path starts at junction 0. */
  goal: number | null;
  /** Paths that fall this far behind the best are dropped. */
  beam: number;
}

interface History extends Passage {
  previous: History | null;
}

/** The score under which paths are dropped, and the path that is about to enter an arc. */
interface Front {
  threshold: number;
  entry: number;
  entryHistory: History | null;
}

/** The best path so far into each place, a junction or a state. */
class Tokens {
  readonly scores: Float64Array;
  readonly histories: (History | null)[];

  constructor(count: number) {
    this.scores = new Float64Array(count).fill(-Infinity);
    this.histories = Array<History | null>(count).fill(null);
  }

  offer(place: number, score: number, history: History | null): void {
    if (score <= this.scores[place]) return;
    this.scores[place] = score;
    this.histories[place] = history;
  }
}

/** The likeliest path through the arcs, which are sorted by `from`, or null if none within the beam arrives. */
export function bestPath(arcs: readonly Arc[], options: SearchOptions): Path | null {
  const { firstFrame, endFrame, stride, goal, beam } = options;
  const junctions = new Tokens(1 + arcs.reduce((last, { from, to }) => Math.max(last, from, to), 0));
  const inside = arcs.map(({ states }) => new Tokens(states.length));
  const alive = new Uint8Array(arcs.length);
  const jumps = arcs.filter(({ states }) => states.length === 0);
  const followJumps = (): void => {
    for (const { from, to, cost } of jumps)
      junctions.offer(to, junctions.scores[from] - cost, junctions.histories[from]);
  };

  junctions.offer(0, 0, null);
  followJumps();
  const front: Front = { threshold: -Infinity, entry: -Infinity, entryHistory: null };
  for (let frame = firstFrame; frame + stride <= endFrame; frame += stride) {
    let best = -Infinity;
    for (let i = 0; i < arcs.length; i++) {
      const { from, states, cost } = arcs[i];
      const isEntered = junctions.scores[from] - cost > front.threshold;
      if (states.length === 0 || !(alive[i] || isEntered)) continue;
      front.entry = junctions.scores[from] - cost;
      front.entryHistory = isEntered
        ? { arc: i, firstFrame: frame, previous: junctions.histories[from] }
        : null;
      const bestInArc = advance(inside[i], arcs[i], frame, front);
      alive[i] = bestInArc > -Infinity ? 1 : 0;
      best = Math.max(best, bestInArc);
    }
    front.threshold = best - beam;
    junctions.scores.fill(-Infinity);
    for (let i = 0; i < arcs.length; i++) {
      const last = arcs[i].states.length - 1;
      if (alive[i]) junctions.offer(arcs[i].to, inside[i].scores[last], inside[i].histories[last]);
    }
    followJumps();
  }

  const winner = new Tokens(1);
  if (goal !== null) winner.offer(0, junctions.scores[goal], junctions.histories[goal]);
  else for (const it of inside) it.scores.forEach((score, i) => winner.offer(0, score, it.histories[i]));
  return winner.scores[0] === -Infinity ? null : pathOf(winner);
}

/** Moves an arc's tokens on by one frame, and returns the best score among them. */
function advance(
  { scores, histories }: Tokens,
  { states, frameCost = 0 }: Arc,
  frame: number,
  front: Front,
): number {
  const { threshold, entry, entryHistory } = front;
  let best = -Infinity;
  for (let state = states.length - 1; state >= 0; state--) {
    const arriving = state > 0 ? scores[state - 1] : entry;
    if (arriving > scores[state] && arriving > threshold) {
      scores[state] = arriving;
      histories[state] = state > 0 ? histories[state - 1] : entryHistory;
    }
    scores[state] =
      scores[state] > threshold ? scores[state] + states[state].at(frame) - frameCost : -Infinity;
    best = Math.max(best, scores[state]);
  }
  return best;
}

function pathOf({ scores, histories }: Tokens): Path {
  const passages: Passage[] = [];
  for (let step = histories[0]; step; step = step.previous)
    passages.push({ arc: step.arc, firstFrame: step.firstFrame });
  return { passages: passages.reverse(), logLikelihood: scores[0] };
}
