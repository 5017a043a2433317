import type { Utterance } from '../corpus/schema';
import { roundTo, sum } from '../numbers';
import { FRAME_S } from './acoustics/mel-spectrogram';
import type { Scorer } from './acoustics/scorer';
import type { Layout } from './layout';
import { expectedLengths, lengthDistance } from './lengths';
import type { DurationModel } from './model';

export type TranscriptFit = NonNullable<Utterance['transcriptFit']>;

export interface Judgement extends TranscriptFit {
  /** For each unit, from 0 to 1: low where the sound is not what the transcript says. */
  trust: number[];
}

/** Every fourth frame is enough for an average. */
const STRIDE = 4;
/** In nats a frame: the misfit that a true transcript reaches in poor audio, and the further one that halves trust. */
const USUAL_MISFIT = 1.5;
const HALVING_MISFIT = 6;
/** Capped, so that one wrong syllable is a doubt about its boundaries and not about the whole transcript. */
const MOST_MISFIT = 9;
/** In squared standard deviations: what a true unit's length is allowed, and the most that one unit can count. */
const USUAL_LENGTH_DISTANCE = 3;
const MOST_LENGTH_DISTANCE = 16;
/** A transcript stops fitting at this much excess in one run of units: nat-seconds of sound, or distance in length. */
const SOUND_LIMIT = 2.8;
const LENGTH_LIMIT = 40;

/**
 * Whether the transcript is what was said. Speech that it lacks or names wrongly shows as sound that other
 * phones explain better; syllables that were never said show as a run of impossible lengths.
 */
export function judgeFit(layout: Layout, scorer: Scorer, durations: DurationModel): Judgement {
  const { units, edges } = layout;
  const misfits = unitMisfits(layout, scorer);
  const frames = units.map((_, i) => edges[i + 1].frame - edges[i].frame);
  const soundExcess = misfits.map(
    (it, i) => (Math.min(it, MOST_MISFIT) - USUAL_MISFIT) * frames[i] * FRAME_S,
  );
  const lengthExcess = expectedLengths(durations, layout).map(
    (expected, i) =>
      Math.min(lengthDistance(expected, frames[i]), MOST_LENGTH_DISTANCE) - USUAL_LENGTH_DISTANCE,
  );
  const hasNoRoom = scorer.features.frameCount < sum(units.map(({ states }) => states.length));
  const badness = hasNoRoom
    ? Infinity
    : Math.hypot(worstRun(soundExcess) / SOUND_LIMIT, worstRun(lengthExcess) / LENGTH_LIMIT);
  return {
    fits: badness < 1,
    score: roundTo(1 / (1 + badness ** 2), 2),
    trust: misfits.map((misfit) => 1 / (1 + (Math.max(0, misfit - USUAL_MISFIT) / HALVING_MISFIT) ** 2)),
  };
}

/** For each unit, how much better than its own states any sound at all explains its frames, in nats a frame. */
function unitMisfits({ units, edges }: Layout, scorer: Scorer): number[] {
  const [speech, pause] = [scorer.emission('speech'), scorer.emission('pause')];
  return units.map(({ kind, states }, i) => {
    const firstFrame = STRIDE * Math.ceil(edges[i].frame / STRIDE);
    if (firstFrame >= edges[i + 1].frame) return 0;
    // Noise can drown a consonant altogether.
    const own = [...states.map((state) => scorer.emission(state)), ...(kind === 'initial' ? [pause] : [])];
    let total = 0;
    let count = 0;
    for (let frame = firstFrame; frame < edges[i + 1].frame; frame += STRIDE) {
      total += Math.max(speech.at(frame), pause.at(frame)) - Math.max(...own.map((it) => it.at(frame)));
      count++;
    }
    return total / count;
  });
}

/** The largest sum of consecutive values, or 0. */
function worstRun(values: readonly number[]): number {
  let run = 0;
  return values.reduce((worst, value) => Math.max(worst, (run = Math.max(0, run + value))), 0);
}
