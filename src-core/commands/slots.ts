import type { Tone, ToneCommand, Utterance } from '../corpus/schema';
import { isFixed, isTimed, type TimedSyllable } from '../corpus/utterance';
import { bearsTone } from '../nucleus/bears-tone';
import { phraseSiteBefore, type PhraseSite } from './phrase-sites';

/** A syllable that bears tone commands, and the site of a phrase command before it. */
export interface Slot {
  syllable: TimedSyllable;
  tone: Tone;
  site: PhraseSite;
  /** Null until they are fitted. */
  commands: ToneCommand[] | null;
}

/** In time order. Only the commands that are imported or manual are filled in. */
export function slotsOf({ syllables }: Utterance): Slot[] {
  const timed = syllables.filter(isTimed).sort((a, b) => a.start.timeS - b.start.timeS);
  const slots: Slot[] = [];
  timed.forEach((syllable, i) => {
    if (!bearsTone(syllable)) return;
    const { reading, toneCommands } = syllable;
    slots.push({
      syllable,
      tone: reading.tone,
      site: phraseSiteBefore(syllable, slots.length > 0 ? timed[i - 1] : undefined),
      commands: toneCommands && isFixed(toneCommands) ? toneCommands.items : null,
    });
  });
  return slots;
}
