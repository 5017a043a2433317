import type { Context } from '../context';
import type { Script } from '../script';
import { breathGroups, type PlacedCommand } from './phrase-rules';

/** Table 3, for each syllable. A phrase runs from one command to the next, or to a pause. */
export function phraseInputs(script: Script, commands: PlacedCommand[]): Context[] {
  const bySite = new Map(commands.map((command) => [command.site, command]));
  return breathGroups(script).flatMap(({ first, end }, group) => {
    const starts = [first, ...commands.map(({ site }) => site).filter((site) => site > first && site < end)];
    return starts.flatMap((start, phrase) => {
      const syllables = script.syllables.slice(start, starts[phrase + 1] ?? end);
      const command = bySite.get(start) ?? { onsetS: syllables[0].startS, amplitude: 0 };
      return syllables.map(({ finalStartS }, position) => ({
        positionInCommandPhrase: position,
        syllablesInCommandPhrase: syllables.length,
        phrasesInBreathGroup: starts.length,
        phraseInBreathGroup: phrase,
        breathGroup: group,
        phraseMagnitude: command.amplitude,
        sincePhraseCommandS: finalStartS - command.onsetS,
      }));
    });
  });
}
