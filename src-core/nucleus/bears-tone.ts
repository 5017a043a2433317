import type { Syllable, Tone } from '../corpus/schema';
import { isMandarin, isTimed, type TimedSyllable } from '../corpus/utterance';

/** Whether a syllable gets a nucleus and tone commands. */
export function bearsTone(syllable: Syllable): syllable is TimedSyllable & { reading: { tone: Tone } } {
  return isTimed(syllable) && isMandarin(syllable) && syllable.reading.tone !== null;
}
