import { utteranceDurationS } from '@core/corpus/utterance';
import { tiersOfUtterance } from '@core/formats/own-grid/write';
import { writePitchTier, writeTextGrid } from '@core/formats/praat/write';
import { f0Points } from '@core/formats/training/frames';
import type { ExportFormat, Files } from '../export-format';

export const format: ExportFormat = {
  write(utterance, { stem }) {
    const durationS = utteranceDurationS(utterance);
    const files: Files = { [`${stem}.TextGrid`]: writeTextGrid(tiersOfUtterance(utterance), durationS) };
    const voiced = f0Points(utterance).filter(({ hz }) => hz > 0);
    if (utterance.pitch) files[`${stem}.PitchTier`] = writePitchTier(voiced, durationS);
    return { files };
  },
};
