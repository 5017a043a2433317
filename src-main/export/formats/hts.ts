import { bytesOf } from '@core/formats/npy';
import { htsFiles } from '@core/formats/training/hts';
import { htsQuestions } from '@core/formats/training/hts-questions';
import type { ExportFormat } from '../export-format';

export const format: ExportFormat = {
  shared: () => ({ 'questions.hed': htsQuestions() }),

  write(utterance, { stem }) {
    const { mono, full, fullRelabelled, logF0, nucleusLogF0 } = htsFiles(utterance);
    return {
      files: {
        [`mono/${stem}.lab`]: mono,
        [`full/${stem}.lab`]: full,
        [`lf0/${stem}.lf0`]: bytesOf(logF0),
        [`full-nucleus/${stem}.lab`]: fullRelabelled,
        [`lf0-nucleus/${stem}.lf0`]: bytesOf(nucleusLogF0),
      },
    };
  },
};
