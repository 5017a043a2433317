import { fitCommands } from '@core/commands/fit';
import { speakerOf } from '@core/corpus/settings';
import { prepareBaselines } from '../speaker-baselines';
import type { AnalysisStep } from '../step';

export const step: AnalysisStep = {
  prepare: prepareBaselines,
  run: (utterance, { settings, within, heartbeat }) =>
    fitCommands(utterance, {
      speakerBaseline: speakerOf(settings, utterance.speaker).baseline,
      within,
      heartbeat,
    }),
};
