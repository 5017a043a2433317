import type { Reading, Syllable } from '../corpus/schema';
import { isFixed } from '../corpus/utterance';
import { InputError } from '../errors';
import { parsePinyin } from '../mandarin/pinyin';
import { roundTo } from '../numbers';
import type { Scorer } from './acoustics/scorer';
import { syllableEdges, type Layout } from './layout';
import { BEAM, chainOf, COARSE_STRIDE } from './search/rough-edges';
import { bestPath } from './search/viterbi';
import { isNamed, unitsOf, type Spoken } from './units';

/** As for boundaries, neighbouring frames count at a fraction. */
const EVIDENCE_SCALE = 0.15;
/** The natural log of the odds that the dictionary's first choice is right. */
const PRIOR_LOG_ODDS = 2;
/** A wrong reading pushes the syllables around it out of place, so they and their pauses are aligned again with it. */
const NEIGHBOURS = 5;

/**
 * Listens for the alternatives that differ in their sounds. The one heard best comes first, and `confidence`
 * becomes the probability of the reading as it stands: below one half, the audio prefers `alternatives[0]`.
 */
export function weighReadings(syllables: readonly Syllable[], layout: Layout, scorer: Scorer): Reading[] {
  const edges = syllableEdges(layout);
  return syllables.map(({ reading, breakAfter }, i) => {
    const { alternatives } = reading;
    if (!alternatives || isFixed(reading) || !isNamed(reading)) return reading;
    const [first, last] = [Math.max(0, i - NEIGHBOURS), Math.min(syllables.length - 1, i + NEIGHBOURS)];
    const frames = {
      firstFrame: layout.edges[edges[first - 1]?.end ?? 0].frame,
      endFrame: layout.edges[edges[last + 1]?.start ?? layout.units.length].frame,
    };
    const likelihoodOf = (readings: Reading[]): number => {
      const middle = readings.map((it): Spoken => ({ reading: it, breakAfter }));
      const units = unitsOf([...syllables.slice(first, i), ...middle, ...syllables.slice(i + 1, last + 1)]);
      const search = { ...frames, stride: COARSE_STRIDE, goal: units.length, beam: BEAM };
      return bestPath(chainOf(units, scorer), search)?.logLikelihood ?? -Infinity;
    };
    const [rival] = alternatives
      .map((text) => ({ text, readings: readingsOf(text, reading) }))
      .filter(({ readings }) => readings.length > 0 && soundsOf(readings) !== soundsOf([reading]))
      .map(({ text, readings }) => ({ text, likelihood: likelihoodOf(readings) }))
      .sort((a, b) => b.likelihood - a.likelihood);
    const logOdds = rival && PRIOR_LOG_ODDS + EVIDENCE_SCALE * (likelihoodOf([reading]) - rival.likelihood);
    if (!rival || Number.isNaN(logOdds)) return reading;
    return {
      ...reading,
      confidence: roundTo(1 / (1 + Math.exp(-logOdds)), 2),
      alternatives:
        logOdds < 0 ? [rival.text, ...alternatives.filter((it) => it !== rival.text)] : alternatives,
    };
  });
}

/** The syllable itself, or the one that the audio prefers in its place. */
export function asHeard(syllable: Syllable): Syllable {
  const { confidence = 1, alternatives = [] } = syllable.reading;
  if (confidence >= 0.5 || alternatives.length === 0) return syllable;
  const heard = readingsOf(alternatives[0], syllable.reading);
  return heard.length === 1 ? { ...syllable, reading: heard[0] } : syllable;
}

function soundsOf(readings: Reading[]): string {
  return readings.map(({ initial, final }) => initial + final).join(' ');
}

function readingsOf(pinyin: string, { origin }: Reading): Reading[] {
  try {
    return parsePinyin(pinyin, origin);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
