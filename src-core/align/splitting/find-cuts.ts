import type { Syllable } from '../../corpus/schema';
import { isTimed } from '../../corpus/utterance';

export interface CutOptions {
  /** Cuts fall on this grid, so that F0 frames keep their times. */
  stepS: number;
  durationS: number;
}

interface Pause {
  middleS: number;
  /** Its length, plus a bonus for the break that the transcript has there. */
  meritS: number;
  endsSentence: boolean;
}

/** A piece longer than this is divided again at its best pause. */
const LONGEST_PIECE_S = 15;
const SHORTEST_PIECE_S = 1;
const SHORTEST_PAUSE_S = 0.1;
/** Without a transcript to say so, a pause this long ends a sentence. */
const SENTENCE_PAUSE_S = 0.5;
/** With one, a pause this long is a cut even inside a sentence. */
const LONGEST_INNER_PAUSE_S = 1.5;
const SENTENCE_BREAK = 4;
const MERIT_PER_BREAK_LEVEL_S = 0.1;

/** The times at which to cut: in the pause after each sentence, and within sentences that are still too long. */
export function findCuts(syllables: readonly Syllable[], { stepS, durationS }: CutOptions): number[] {
  const pauses = pausesOf(syllables, stepS);
  const edges = [0];
  for (const { middleS, endsSentence } of pauses) {
    const roomS = Math.min(middleS - edges[edges.length - 1], durationS - middleS);
    if (endsSentence && roomS >= SHORTEST_PIECE_S) edges.push(middleS);
  }
  return edges
    .flatMap((startS, i) => [startS, ...innerCuts(pauses, startS, edges[i + 1] ?? durationS)])
    .slice(1);
}

function innerCuts(pauses: readonly Pause[], startS: number, endS: number): number[] {
  if (endS - startS <= LONGEST_PIECE_S) return [];
  const inside = pauses.filter(
    ({ middleS }) => Math.min(middleS - startS, endS - middleS) >= SHORTEST_PIECE_S,
  );
  if (inside.length === 0) return [];
  const { middleS } = inside.reduce((best, pause) => (pause.meritS > best.meritS ? pause : best));
  return [...innerCuts(inside, startS, middleS), middleS, ...innerCuts(inside, middleS, endS)];
}

/** Only between timed neighbours: nobody knows on which side of a cut an untimed syllable would belong. */
function pausesOf(syllables: readonly Syllable[], stepS: number): Pause[] {
  const hasSentences = syllables.slice(0, -1).some(({ breakAfter }) => breakAfter.level === SENTENCE_BREAK);
  return syllables.slice(1).flatMap((next, i) => {
    const previous = syllables[i];
    if (!isTimed(previous) || !isTimed(next)) return [];
    const lengthS = next.start.timeS - previous.end.timeS;
    if (lengthS < SHORTEST_PAUSE_S) return [];
    const { level } = previous.breakAfter;
    return {
      middleS: Math.round((previous.end.timeS + lengthS / 2) / stepS) * stepS,
      meritS: lengthS + MERIT_PER_BREAK_LEVEL_S * level,
      endsSentence:
        level === SENTENCE_BREAK || lengthS >= (hasSentences ? LONGEST_INNER_PAUSE_S : SENTENCE_PAUSE_S),
    };
  });
}
