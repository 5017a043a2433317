import type { Origin, ToneCommand, Utterance } from '../../corpus/schema';
import { isMandarin } from '../../corpus/utterance';
import type { Cell } from '../csv';
import { rounded } from './syllable-rows';

export const COMMAND_HEADER: readonly string[] = [
  'utterance',
  'kind',
  'syllable',
  'onset',
  'offset',
  'amplitude',
  'rate',
  'ceiling',
  'origin',
];

export function commandRows({
  id,
  baseline,
  constants,
  phraseCommands,
  syllables,
  looseToneCommands,
}: Utterance): Cell[][] {
  const toneRow = (
    { onsetS, offsetS, amplitude, ratePerS }: ToneCommand,
    index: number | null,
    origin: Origin,
  ): Cell[] => [
    id,
    'tone',
    index,
    onsetS,
    offsetS,
    amplitude,
    ratePerS ?? constants.betaPerS,
    constants.gamma,
    origin,
  ];
  let mandarinCount = 0;
  const rows: Cell[][] = [
    [id, 'baseline', null, null, null, baseline?.hz, null, null, baseline?.origin],
    ...phraseCommands.map((it) => [
      id,
      'phrase',
      null,
      it.onsetS,
      null,
      it.amplitude,
      it.ratePerS ?? constants.alphaPerS,
      null,
      it.origin,
    ]),
    ...syllables.flatMap((syllable) => {
      const index = isMandarin(syllable) ? mandarinCount++ : null;
      const { toneCommands } = syllable;
      return toneCommands?.items.map((command) => toneRow(command, index, toneCommands.origin)) ?? [];
    }),
    ...looseToneCommands.map((command) => toneRow(command, null, 'imported')),
  ];
  return rows.map((row) => row.map(rounded));
}
