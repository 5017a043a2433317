import type { Syllable } from '../corpus/schema';
import { isMandarin, isTimed } from '../corpus/utterance';
import { isVoicedInitial } from '../mandarin/inventory';
import type { VoicingHint } from './options';

/** Voicing runs on past a boundary or starts late, and automatic boundaries are off by about this much. */
const BOUNDARY_SLACK_S = 0.02;

/** Finals and sonorant initials should be voiced, and obstruent initials should not. */
export function voicingHints(syllables: readonly Syllable[]): VoicingHint[] {
  return syllables
    .filter(isTimed)
    .filter(isMandarin)
    .flatMap(({ reading, start, finalStart, end }): VoicingHint[] => {
      if (!reading.pinyin) return [];
      if (!reading.initial || isVoicedInitial(reading.initial))
        return [{ startS: start.timeS, endS: end.timeS, voiced: true }];
      if (!finalStart) return [];
      return [
        { startS: start.timeS, endS: finalStart.timeS, voiced: false },
        { startS: finalStart.timeS, endS: end.timeS, voiced: true },
      ];
    })
    .map((hint) => ({ ...hint, startS: hint.startS + BOUNDARY_SLACK_S, endS: hint.endS - BOUNDARY_SLACK_S }))
    .filter(({ startS, endS }) => startS < endS);
}

/** The hints as seen from an excerpt that begins at `startS`. */
export function shiftHints(hints: readonly VoicingHint[], startS: number): VoicingHint[] {
  return hints.map((hint) => ({ ...hint, startS: hint.startS - startS, endS: hint.endS - startS }));
}
