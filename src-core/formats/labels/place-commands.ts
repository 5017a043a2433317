import type { Syllable, ToneCommand } from '../../corpus/schema';
import { isMandarin } from '../../corpus/utterance';
import { Timeline } from './timeline';

/** A tone command takes effect about this long after it is given. */
const RESPONSE_LAG_S = 0.05;

/** For a command that came without its syllable: the one that it acts on most. */
export function commandOwnerFinder(
  syllables: readonly Syllable[],
): (command: ToneCommand) => Syllable | undefined {
  const timeline = Timeline.ofSyllables(syllables.filter(isMandarin));
  return ({ onsetS, offsetS }) =>
    timeline.mostOverlapping({ startS: onsetS + RESPONSE_LAG_S, endS: offsetS + RESPONSE_LAG_S });
}
