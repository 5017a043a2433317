import type { CorpusSettings, Utterance } from '../corpus/schema';
import { speakerOf } from '../corpus/settings';
import { voicingHints } from './hints';
import { DEFAULT_PITCH_OPTIONS, type PitchOptions } from './options';

/** The speaker's range and the labels' hints. Once F0 is measured its grid stays, since corrections lie on it. */
export function pitchOptionsFor(utterance: Utterance, settings: CorpusSettings): PitchOptions {
  const { floorHz, ceilingHz } = speakerOf(settings, utterance.speaker).range ?? DEFAULT_PITCH_OPTIONS;
  return {
    floorHz,
    ceilingHz,
    stepS: utterance.pitch?.stepS ?? settings.pitchStepS,
    hints: voicingHints(utterance.syllables),
  };
}
