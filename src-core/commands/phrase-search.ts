import type { HillClimb, Placement, Stage } from './hill-climb';
import type { PhraseCandidate } from './phrase-sites';

const MAX_ROUNDS = 4;
/** The cost has a local minimum wherever an onset suits some small bend in F0, so onsets are scanned, not climbed. */
const SCAN_STEP_S = 0.04;
const SCAN_REACH_S = 0.17;
/** A smaller predicted gain is not worth moving a command for. */
const MOVE_PRICE = 0.3;
/** Changes closer than this affect each other's worth, so they wait for the next round. */
const INDEPENDENT_APART_S = 0.9;
const MIN_APART_S = 0.3;
/** The smallest amplitude that counts as a command, whatever it gains. */
const MIN_AMPLITUDE = 0.04;

interface Change {
  candidate: PhraseCandidate;
  /** Null removes the command. */
  placement: Placement | null;
  profit: number;
}

/** Stepwise selection: moves phrase commands, drops those not worth their price, and adds those that are. */
export function searchPhrases(climb: HillClimb, candidates: PhraseCandidate[], stage: Stage): void {
  const present = new Set(candidates.filter((it) => climb.commands.phrases.includes(it)));
  // A dropped command stays out, so the search cannot go round in circles.
  const untried = new Set(candidates.filter((it) => !present.has(it)));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const changes = [...present].map((candidate) => revision(climb, candidate, present));
    climb.suppose();
    for (const candidate of untried) changes.push(addition(climb, candidate, present));
    const chosen = independentBest(changes);
    if (chosen.length === 0) return;
    for (const { candidate, placement } of chosen) {
      untried.delete(candidate);
      present.delete(candidate);
      if (!placement) continue;
      candidate.onset.value = placement.onsetS;
      candidate.amplitude.value = placement.amplitude;
      present.add(candidate);
    }
    climb.commands.phrases = candidates.filter((it) => present.has(it));
    climb.climb(stage);
  }
}

function revision(climb: HillClimb, candidate: PhraseCandidate, present: Set<PhraseCandidate>): Change {
  climb.suppose(candidate);
  const { worth } = climb.placement(candidate, candidate.onset.value);
  const price = candidate.site.price * climb.redundancy;
  const kept = candidate.amplitude.value < MIN_AMPLITUDE ? Math.min(worth, price - MOVE_PRICE) : worth;
  const best = bestPlacement(climb, candidate, present);
  return best && best.worth - MOVE_PRICE > price
    ? { candidate, placement: best, profit: best.worth - MOVE_PRICE - kept }
    : { candidate, placement: null, profit: price - kept };
}

function addition(climb: HillClimb, candidate: PhraseCandidate, present: Set<PhraseCandidate>): Change {
  const placement = bestPlacement(climb, candidate, present);
  return {
    candidate,
    placement,
    profit: placement ? placement.worth - candidate.site.price * climb.redundancy : 0,
  };
}

function bestPlacement(
  climb: HillClimb,
  candidate: PhraseCandidate,
  present: Set<PhraseCandidate>,
): Placement | null {
  const { usual, low, high } = candidate.onset;
  const othersS = [...present].filter((it) => it !== candidate).map(({ onset }) => onset.value);
  const steps = Math.floor(SCAN_REACH_S / SCAN_STEP_S);
  let best: Placement | null = null;
  for (let i = -steps; i <= steps; i++) {
    const onsetS = usual + i * SCAN_STEP_S;
    if (onsetS < low || onsetS > high || othersS.some((it) => Math.abs(it - onsetS) < MIN_APART_S)) continue;
    const placement = climb.placement(candidate, onsetS);
    if (placement.amplitude >= MIN_AMPLITUDE && (!best || placement.worth > best.worth)) best = placement;
  }
  return best;
}

function independentBest(changes: Change[]): Change[] {
  const chosen: Change[] = [];
  for (const change of changes.filter(({ profit }) => profit > 0).sort((a, b) => b.profit - a.profit)) {
    const onsetS = change.candidate.onset.usual;
    if (chosen.every(({ candidate }) => Math.abs(candidate.onset.usual - onsetS) >= INDEPENDENT_APART_S))
      chosen.push(change);
  }
  return chosen;
}
