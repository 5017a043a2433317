import type { HillClimb, Stage } from './hill-climb';
import type { PhraseCandidate } from './phrase-sites';

const MAX_ROUNDS = 4;
/** Changes closer than this affect each other's worth, so they wait for the next round. */
const INDEPENDENT_APART_S = 0.9;
/** A command is not added so close to another. */
const MIN_APART_S = 0.35;
/** The smallest amplitude that counts as a command, whatever it gains. */
const MIN_AMPLITUDE = 0.04;

interface Change {
  candidate: PhraseCandidate;
  profit: number;
}

/** Stepwise selection: drops the phrase commands that are not worth their price, and adds those that are. */
export function searchPhrases(climb: HillClimb, candidates: PhraseCandidate[], stage: Stage): void {
  const present = new Set(candidates.filter((it) => climb.commands.phrases.includes(it)));
  // A dropped command stays out, so the search cannot go round in circles.
  const untried = new Set(candidates.filter((it) => !present.has(it)));
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const changes = [...present].map((candidate) => removal(climb, candidate));
    // The last round only drops, as nothing would check its additions.
    if (round < MAX_ROUNDS) {
      for (const candidate of untried)
        if (isApart(candidate, present, MIN_APART_S)) changes.push(addition(climb, candidate));
    }
    const chosen: PhraseCandidate[] = [];
    for (const { candidate, profit } of changes.sort((a, b) => b.profit - a.profit))
      if (profit > 0 && isApart(candidate, chosen, INDEPENDENT_APART_S)) chosen.push(candidate);
    if (chosen.length === 0) return;
    for (const candidate of chosen) {
      if (untried.delete(candidate)) present.add(candidate);
      else present.delete(candidate);
    }
    climb.commands.phrases = candidates.filter((it) => present.has(it));
    climb.climb(stage);
  }
}

function removal(climb: HillClimb, candidate: PhraseCandidate): Change {
  const tooSmall = candidate.amplitude.value < MIN_AMPLITUDE;
  return {
    candidate,
    profit: tooSmall ? Number.MAX_VALUE : candidate.site.price - climb.worthOfPresent(candidate),
  };
}

function addition(climb: HillClimb, candidate: PhraseCandidate): Change {
  const profit = climb.worthOfAbsent(candidate) - candidate.site.price;
  return { candidate, profit: candidate.amplitude.value < MIN_AMPLITUDE ? 0 : profit };
}

function isApart({ onset }: PhraseCandidate, others: Iterable<PhraseCandidate>, distanceS: number): boolean {
  for (const other of others) if (Math.abs(other.onset.value - onset.value) < distanceS) return false;
  return true;
}
