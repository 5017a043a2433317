import type { ToneCommand, Utterance } from '@core/corpus/schema';
import { isMandarin, isTimed } from '@core/corpus/utterance';
import { groupBy } from '@core/formats/group-by';
import { commandOwnerFinder } from '@core/formats/labels/place-commands';
import type { CommandLabels } from '@core/formats/own-grid/read';
import type { Pac } from '@core/formats/pac';
import { preferred, sameLabel } from './merge-syllables';

/** An imported phrase command this near to one that the annotator set or removed is taken for that one. */
const SAME_PHRASE_S = 0.2;
const NO_CEILING = 1;

export function withCommands(utterance: Utterance, fresh: CommandLabels, isReturning: boolean): Utterance {
  const manual = utterance.phraseCommands.filter(({ origin }) => origin === 'manual');
  const vetoes = utterance.phraseVetoes.filter(({ origin }) => origin === 'manual');
  const isSettled = ({ onsetS }: { onsetS: number }, by: readonly { onsetS: number }[]): boolean =>
    by.some((other) => Math.abs(other.onsetS - onsetS) < SAME_PHRASE_S);
  const phrases = fresh.phraseCommands.flatMap((command) => {
    const same = isReturning ? utterance.phraseCommands.find((old) => sameLabel(old, command)) : undefined;
    if (same) return same.origin === 'manual' ? [] : [same];
    return isSettled(command, [...manual, ...vetoes]) ? [] : [command];
  });
  return {
    ...utterance,
    baseline: preferred(utterance.baseline, fresh.baseline, isReturning),
    constants: preferred(utterance.constants, fresh.constants, isReturning),
    phraseCommands: [...manual, ...phrases].sort((a, b) => a.onsetS - b.onsetS),
    phraseVetoes: [...vetoes, ...fresh.phraseVetoes.filter((veto) => !isSettled(veto, vetoes))],
    looseToneCommands: fresh.looseToneCommands,
  };
}

/** The first command of each kind sets α or β. A timed syllable that the file gives no command has none. */
export function withPac(utterance: Utterance, pac: Pac): Utterance {
  const alphaPerS = pac.phrases[0]?.ratePerS ?? utterance.constants.alphaPerS;
  const betaPerS = pac.tones[0]?.ratePerS ?? utterance.constants.betaPerS;
  const constants = preferred(utterance.constants, {
    alphaPerS,
    betaPerS,
    gamma: NO_CEILING,
    origin: 'imported',
  });
  const withRate = <T extends { ratePerS: number }>(
    { ratePerS, ...command }: T,
    usualPerS: number,
  ): Omit<T, 'ratePerS'> => (ratePerS === usualPerS ? command : { ...command, ratePerS });

  const tones: ToneCommand[] = pac.tones.map((command) => withRate(command, constants.betaPerS));
  const ownerOf = commandOwnerFinder(utterance.syllables);
  const byOwner = groupBy(tones, (command) => ownerOf(command)?.id ?? '');
  const syllables = utterance.syllables.map((syllable) => {
    if (!isTimed(syllable) || !isMandarin(syllable)) return syllable;
    const items = byOwner.get(syllable.id) ?? [];
    return { ...syllable, toneCommands: preferred(syllable.toneCommands, { items, origin: 'imported' }) };
  });
  const labels: CommandLabels = {
    baseline: { hz: pac.baselineHz, origin: 'imported' },
    constants,
    phraseCommands: pac.phrases.map((command) => ({
      ...withRate(command, constants.alphaPerS),
      origin: 'imported',
    })),
    phraseVetoes: [],
    looseToneCommands: byOwner.get('') ?? [],
  };
  return withCommands({ ...utterance, syllables }, labels, false);
}
