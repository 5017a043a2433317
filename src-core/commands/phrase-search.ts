import type { HillClimb, Stage } from './hill-climb';
import type { PhraseCandidate } from './phrase-sites';

const MAX_ROUNDS = 6;
/** The cost has a local minimum wherever an onset suits some small bend in F0, so onsets are scanned, not climbed. */
const SCAN_STEP_S = 0.04;
const SCAN_STEPS_EACH_SIDE = 4;
/** A command may move to another site this near. */
const MAX_HOP_S = 0.45;
/** A smaller predicted gain is not worth moving a command for. */
const MOVE_PRICE = 0.3;
/** Changes closer than this affect each other's worth, so they wait for the next round. */
const INDEPENDENT_APART_S = 0.9;
const MIN_APART_S = 0.3;
/** The smallest amplitude that counts as a command, whatever it gains. */
const MIN_AMPLITUDE = 0.04;

/** A command that could be added. Its profit is its worth less the price of its site. */
interface Offer {
  candidate: PhraseCandidate;
  onsetS: number;
  amplitude: number;
  profit: number;
}

interface Change {
  timeS: number;
  remove: PhraseCandidate | null;
  add: Offer | null;
  gain: number;
}

/** Stepwise selection: moves phrase commands, drops those not worth their price, and adds those that are. */
export function searchPhrases(climb: HillClimb, candidates: PhraseCandidate[], stage: Stage): void {
  const present = new Set(candidates.filter((it) => climb.commands.phrases.includes(it)));
  // A dropped command stays out, so the search cannot go round in circles.
  const untried = new Set(candidates.filter((it) => !present.has(it)));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const revisions = [...present].map((candidate) => revision(climb, candidate, present, untried));
    const chosen = independentBest([...revisions, ...additions(climb, present, untried)]);
    if (chosen.length === 0) return;
    for (const { remove, add } of chosen) {
      if (remove) present.delete(remove);
      if (!add) continue;
      add.candidate.onset.value = add.onsetS;
      add.candidate.amplitude.value = add.amplitude;
      untried.delete(add.candidate);
      present.add(add.candidate);
    }
    climb.commands.phrases = candidates.filter((it) => present.has(it));
    climb.climb(stage);
  }
}

function revision(
  climb: HillClimb,
  candidate: PhraseCandidate,
  present: Set<PhraseCandidate>,
  untried: Set<PhraseCandidate>,
): Change {
  const timeS = candidate.onset.value;
  climb.suppose(candidate);
  const { profit } = offerAt(climb, candidate, timeS);
  const keptProfit = candidate.amplitude.value < MIN_AMPLITUDE ? Math.min(profit, -MOVE_PRICE) : profit;
  const sites = [candidate, ...[...untried].filter(({ onset }) => Math.abs(onset.usual - timeS) < MAX_HOP_S)];
  const best = bestOffer(
    climb,
    sites,
    [...present].filter((it) => it !== candidate),
  );
  const add = best && best.profit > MOVE_PRICE ? best : null;
  return { timeS, remove: candidate, add, gain: (add ? add.profit - MOVE_PRICE : 0) - keptProfit };
}

function additions(climb: HillClimb, present: Set<PhraseCandidate>, untried: Set<PhraseCandidate>): Change[] {
  climb.suppose();
  return [...untried].flatMap((candidate) => {
    const add = bestOffer(climb, [candidate], [...present]);
    return add ? { timeS: add.onsetS, remove: null, add, gain: add.profit } : [];
  });
}

function bestOffer(climb: HillClimb, sites: PhraseCandidate[], others: PhraseCandidate[]): Offer | null {
  let best: Offer | null = null;
  for (const candidate of sites) {
    const { usual, low, high } = candidate.onset;
    for (let i = -SCAN_STEPS_EACH_SIDE; i <= SCAN_STEPS_EACH_SIDE; i++) {
      const onsetS = usual + i * SCAN_STEP_S;
      if (onsetS < low || onsetS > high) continue;
      if (others.some(({ onset }) => Math.abs(onset.value - onsetS) < MIN_APART_S)) continue;
      const offer = offerAt(climb, candidate, onsetS);
      if (offer.amplitude >= MIN_AMPLITUDE && (!best || offer.profit > best.profit)) best = offer;
    }
  }
  return best;
}

function offerAt(climb: HillClimb, candidate: PhraseCandidate, onsetS: number): Offer {
  const { amplitude, worth } = climb.placement(candidate, onsetS);
  return { candidate, onsetS, amplitude, profit: worth - candidate.site.price * climb.redundancy };
}

function independentBest(changes: Change[]): Change[] {
  const chosen: Change[] = [];
  for (const change of changes.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain))
    if (chosen.every(({ timeS }) => Math.abs(timeS - change.timeS) >= INDEPENDENT_APART_S))
      chosen.push(change);
  return chosen;
}
