import { utteranceDurationS } from '@core/corpus/utterance';
import { InputError } from '@core/errors';
import type { PitchRange } from '@core/pitch/options';
import { estimateRange, WIDE_RANGE } from '@core/pitch/speaker-range';
import { trackPitch } from '@core/pitch/track';
import { readUtteranceAudio } from '../../audio/utterance-audio';
import { CorpusFolder } from '../../store/corpus-folder';
import { errorCode } from '../../store/file-errors';

declare module '../tasks' {
  interface Tasks {
    'speaker-range': typeof run;
  }
}

const SAMPLED_S = 120;
const EXCERPT_S = 12;
const STEP_S = 0.02;

/** A floor and ceiling for the speaker of these utterances. Null if none of them has any voice. */
export async function run({ root, ids }: { root: string; ids: string[] }): Promise<PitchRange | null> {
  const folder = new CorpusFolder(root);
  const voicedF0Hz: number[] = [];
  for (const id of ids) {
    try {
      voicedF0Hz.push(...(await sampleF0Hz(folder, id, SAMPLED_S / ids.length)));
    } catch (error) {
      // The analysis of that utterance will name the cause.
      if (!(error instanceof InputError || errorCode(error))) throw error;
    }
  }
  return voicedF0Hz.length > 0 ? estimateRange(voicedF0Hz) : null;
}

/** The voiced frames of evenly spread excerpts that last about `budgetS` together. */
async function sampleF0Hz(folder: CorpusFolder, id: string, budgetS: number): Promise<number[]> {
  const utterance = folder.read(id);
  const durationS = utteranceDurationS(utterance);
  const excerptCount = Math.max(1, Math.floor(Math.min(durationS, budgetS) / EXCERPT_S));
  const voicedF0Hz: number[] = [];
  for (let excerpt = 0; excerpt < excerptCount; excerpt++) {
    const middleS = ((excerpt + 0.5) * durationS) / excerptCount;
    const span = { startS: middleS - EXCERPT_S / 2, endS: middleS + EXCERPT_S / 2 };
    const sound = await readUtteranceAudio(folder, utterance.audio, span);
    voicedF0Hz.push(...trackPitch(sound, { ...WIDE_RANGE, stepS: STEP_S }).f0Hz.filter((hz) => hz > 0));
  }
  return voicedF0Hz;
}
