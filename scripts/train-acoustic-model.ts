// Trains the aligner's base model: npx tsx scripts/train-acoustic-model.ts OUT SPEECH_FOLDER...
import { blendVoices, featuresOf } from '@core/align/acoustics/features';
import { melSpectrogram } from '@core/align/acoustics/mel-spectrogram';
import { Scorer } from '@core/align/acoustics/scorer';
import { roughLayout, type Excerpt, type Layout } from '@core/align/layout';
import { estimateAcoustics, visitsOf, type Heard } from '@core/align/learning/estimate-acoustics';
import { estimateDurations, hasAudibleStart } from '@core/align/learning/estimate-durations';
import type { AlignerModel } from '@core/align/model';
import { encodeModel } from '@core/align/model-file';
import { alignExcerpt } from '@core/align/refine';
import { seededRandom } from '@core/random';
import { durationOf, type Sound } from '@core/signal/sound';
import { writeAtomically } from '@main/store/atomic-write';
import { disguised } from './acoustic-model/disguise';
import { flatLayout, UNTRAINED } from './acoustic-model/flat-start';
import { readSpeech, type Speech } from './acoustic-model/read-speech';

interface Example {
  sound: Sound;
  excerpt: Excerpt;
  weight: number;
}

/** The first rounds know only families and phones, which cannot learn a wrong alignment by heart. */
const BROAD_ROUNDS = 5;
const BROAD_EFFECTS = 3;
const FULL_ROUNDS = 4;
/** A speaker with more speech than this counts for less, so that the model is not one person's. */
const FULL_WEIGHT_S = 400;
const DISGUISES = 2;
/** The average of all voices says little about a new one. */
const VOICE_WEIGHT_S = 0.3;

async function main([target, ...folders]: string[]): Promise<void> {
  if (folders.length === 0) throw new Error('usage: train-acoustic-model.ts OUT SPEECH_FOLDER...');
  const speech: Speech[] = [];
  for (const folder of folders) speech.push(...(await readSpeech(folder)));
  const examples = examplesOf(speech);
  console.error(`${examples.length} recordings of ${new Set(speech.map((it) => it.speaker)).size} speakers`);

  let model = UNTRAINED;
  let heard: Heard[] = [];
  for (let round = 0; round < BROAD_ROUNDS + FULL_ROUNDS; round++) {
    console.error(`round ${round + 1} of ${BROAD_ROUNDS + FULL_ROUNDS}`);
    const layouts: Layout[] = [];
    heard = examples.map(({ excerpt, weight }, i) => {
      const scorer = round === 0 ? undefined : new Scorer(model.acoustics, excerpt.features);
      if (!scorer) layouts[i] = flatLayout(excerpt);
      else
        layouts[i] =
          round < BROAD_ROUNDS - 1 ? roughLayout(excerpt, scorer) : alignExcerpt(excerpt, model, scorer);
      return { features: excerpt.features, visits: visitsOf(layouts[i], excerpt.features, scorer), weight };
    });
    model = {
      ...model,
      acoustics: estimateAcoustics(UNTRAINED.acoustics, round < BROAD_ROUNDS ? heard.map(broadly) : heard),
      durations: estimateDurations(UNTRAINED.durations, layouts, hasAudibleStart),
    };
  }
  writeAtomically(target, encodeModel(forAnyVoice(model, examples, heard)));
}

function examplesOf(speech: Speech[]): Example[] {
  const spokenS = new Map<string, number>();
  for (const { speaker, sound } of speech)
    spokenS.set(speaker, (spokenS.get(speaker) ?? 0) + durationOf(sound));
  return speech.map(({ speaker, syllables, sound }) => ({
    sound,
    weight: Math.min(1, FULL_WEIGHT_S / (spokenS.get(speaker) ?? 0)),
    excerpt: {
      syllables,
      anchors: syllables.map(() => ({})),
      span: { startS: 0, endS: durationOf(sound) },
      features: featuresOf(melSpectrogram(sound), UNTRAINED.voice),
    },
  }));
}

function broadly(heard: Heard): Heard {
  const visits = heard.visits.map((visit) => ({
    ...visit,
    state: { ...visit.state, effects: visit.state.effects.slice(0, BROAD_EFFECTS) },
  }));
  return { ...heard, visits };
}

/** Estimates the sounds once more, from the last alignment and from disguised copies of every recording. */
function forAnyVoice(model: AlignerModel, examples: Example[], heard: Heard[]): AlignerModel {
  const random = seededRandom(1);
  const voices = heard.map(({ features, weight }) => ({ ...features.voice, weightS: weight }));
  const voice = { ...blendVoices(voices), weightS: VOICE_WEIGHT_S };
  const copies = heard.flatMap((original, i) => {
    const features = Array.from({ length: DISGUISES }, () =>
      featuresOf(disguised(examples[i].sound, random), voice),
    );
    return [original.features, ...features].map((it) => ({
      ...original,
      features: it,
      weight: original.weight / DISGUISES,
    }));
  });
  return { ...model, voice, acoustics: estimateAcoustics(UNTRAINED.acoustics, copies) };
}

await main(process.argv.slice(2));
