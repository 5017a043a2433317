import { join } from 'node:path';
import type { Utterance } from '@core/corpus/schema';
import { stampOf, STEP_NAMES } from '@core/corpus/staleness';
import { CorpusFolder } from '@main/store/corpus-folder';
import { addUtterance, temporaryFolder } from './corpus';
import { soundOf } from './intonation';

/** A corpus of synthetic utterances with their audio. Those that have F0 count as analysed; the others are silent. */
export async function corpusOf(utterances: Utterance[]) {
  const folder = CorpusFolder.openOrCreate(join(temporaryFolder(), 'corpus'));
  const settings = folder.readSettings();
  for (const utterance of utterances) {
    const { audio, ...labels } = utterance;
    const silence = { samples: new Float32Array(audio.sampleCount), sampleRateHz: audio.sampleRateHz };
    await addUtterance(folder, utterance.id, utterance.pitch ? soundOf(utterance) : silence, labels);
    if (utterance.pitch)
      folder.update(utterance.id, (it) => ({
        ...it,
        analysed: Object.fromEntries(STEP_NAMES.map((step) => [step, stampOf(step, it, settings)])),
      }));
  }
  return folder;
}
