import { numberedPinyin, utteranceDurationS } from '@core/corpus/utterance';
import { csvLines, toCsv } from '@core/formats/csv';
import { COMMAND_HEADER, commandRows } from '@core/formats/training/command-rows';
import { f0Points } from '@core/formats/training/frames';
import { rounded, SYLLABLE_HEADER, syllableRows } from '@core/formats/training/syllable-rows';
import type { ExportFormat } from '../export-format';

export const format: ExportFormat = {
  shared: () => ({
    'utterances.csv': toCsv(['utterance', 'speaker', 'status', 'duration', 'text', 'pinyin', 'notes'], []),
    'syllables.csv': toCsv(SYLLABLE_HEADER, []),
    'commands.csv': toCsv(COMMAND_HEADER, []),
  }),

  write(utterance, { stem }) {
    const { id, speaker, status, text, notes, syllables } = utterance;
    const pinyin = syllables.map(({ reading }) => numberedPinyin(reading) || reading.hanzi).join(' ');
    return {
      files: {
        [`f0/${stem}.csv`]: toCsv(
          ['time', 'f0'],
          f0Points(utterance).map(({ timeS, hz }) => [timeS, hz]),
        ),
      },
      appended: {
        'utterances.csv': csvLines([
          [id, speaker, status, rounded(utteranceDurationS(utterance)), text, pinyin, notes],
        ]),
        'syllables.csv': csvLines(syllableRows(utterance)),
        'commands.csv': csvLines(commandRows(utterance)),
      },
    };
  },
};
