import type { Constants, PhraseCommand, Span, Utterance } from '../corpus/schema';
import { isFixed, overlaps, syllableSpan, utteranceDurationS } from '../corpus/utterance';
import { KeptCommands } from './kept-commands';
import { weightedTrack, type WeightedTrack } from './observations';
import { slotsOf, type Slot } from './slots';

/** A tone command acts on the next syllable, and yields to its neighbours: so many on each side are refitted too. */
const REFIT_NEIGHBOURS = 2;

/** What is to be fitted in an utterance, and what stays. */
export interface Scene {
  slots: Slot[];
  /** The slots from `first` up to `end` are to be fitted. */
  first: number;
  end: number;
  track: WeightedTrack;
  constants: Constants;
  kept: KeptCommands;
  keptPhrases: PhraseCommand[];
  /** Sorted. */
  vetoesS: Float64Array;
  /** Where new phrase commands may go. Nowhere, if they were imported: that set is complete. */
  phraseRoom: Span | null;
}

export function sceneOf(utterance: Utterance, within?: Span): Scene {
  const { constants, phraseCommands } = utterance;
  const slots = slotsOf(utterance);
  const { first, end } = slotsToFit(slots, within);
  const room = { startS: betweenSites(slots, first), endS: betweenSites(slots, end) };
  const isRefitted = ({ onsetS }: PhraseCommand): boolean =>
    slots.length === 0 || (room.startS <= onsetS && onsetS <= room.endS);
  const keptPhrases = phraseCommands.filter((it) => isFixed(it) || !isRefitted(it));

  const kept = new KeptCommands(constants, { startS: 0, endS: utteranceDurationS(utterance) });
  for (const phrase of keptPhrases) kept.addPhrase(phrase);
  for (const tone of utterance.looseToneCommands) kept.addTone(tone);
  for (const { toneCommands } of utterance.syllables)
    if (isFixed(toneCommands)) toneCommands?.items.forEach((tone) => kept.addTone(tone));
  slots.forEach((slot, i) => {
    if (slot.commands || (first <= i && i < end)) return;
    slot.commands = slot.syllable.toneCommands?.items ?? [];
    for (const tone of slot.commands) kept.addTone(tone);
  });
  return {
    slots,
    first,
    end,
    track: weightedTrack(utterance),
    constants,
    kept,
    keptPhrases,
    vetoesS: Float64Array.from(utterance.phraseVetoes, ({ onsetS }) => onsetS).sort(),
    phraseRoom: phraseCommands.some(({ origin }) => origin === 'imported') ? null : room,
  };
}

/** The slots around the span, and any that were never fitted. */
function slotsToFit(slots: Slot[], within: Span | undefined): { first: number; end: number } {
  if (!within) return { first: 0, end: slots.length };
  const inside = ({ syllable }: Slot): boolean =>
    !syllable.toneCommands || overlaps(syllableSpan(syllable), within);
  const first = slots.findIndex((slot) => inside(slot) || slot.syllable.end.timeS > within.startS);
  const last = slots.findLastIndex((slot) => inside(slot) || slot.syllable.start.timeS < within.endS);
  return {
    first: Math.max(0, (first < 0 ? slots.length : first) - REFIT_NEIGHBOURS),
    end: Math.min(slots.length, last + 1 + REFIT_NEIGHBOURS),
  };
}

/** The time that divides the phrase commands of the slots before `index` from those of the rest. */
function betweenSites(slots: Slot[], index: number): number {
  if (index === 0) return -Infinity;
  return index === slots.length ? Infinity : (slots[index - 1].site.onsetS + slots[index].site.onsetS) / 2;
}
