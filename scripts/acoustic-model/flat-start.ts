import { CEPSTRA, FEATURE_SIZE } from '@core/align/acoustics/features';
import { FRAME_S } from '@core/align/acoustics/mel-spectrogram';
import type { Excerpt, Layout, PlacedEdge } from '@core/align/layout';
import type { AlignerModel } from '@core/align/model';
import { unitsOf } from '@core/align/units';

/** Speech is where the first cepstrum stands this share of the way from the background up to the voice. */
const SPEECH_THRESHOLD = 0.6;

export const UNTRAINED: AlignerModel = {
  acoustics: {
    means: {},
    covariances: {
      all: Float32Array.from({ length: FEATURE_SIZE ** 2 }, (_, i) => (i % (FEATURE_SIZE + 1) ? 0 : 1)),
    },
  },
  durations: { means: {}, variances: {} },
  boundaries: {},
  voice: { cepstrum: new Float32Array(CEPSTRA), weightS: 0 },
  speakers: [],
};

/** The first guess: silence at both ends, and the loud part shared evenly among the states. */
export function flatLayout({ syllables, features }: Excerpt): Layout {
  const { vectors, background, frameCount } = features;
  const isLoud = Array.from(
    { length: frameCount },
    (_, frame) => vectors[frame * FEATURE_SIZE] > (1 - SPEECH_THRESHOLD) * background[0],
  );
  const [first, end] = [isLoud.indexOf(true), isLoud.lastIndexOf(true) + 1];
  const slots = unitsOf(syllables);
  const spoken = slots.filter(({ kind }) => kind !== 'pause');
  const stateCount = spoken.reduce((count, { states }) => count + states.length, 0);
  let passed = 0;
  const ends = spoken.map(
    ({ states }) => first + Math.round(((end - first) * (passed += states.length)) / stateCount),
  );
  return {
    units: [slots[0], ...spoken, slots[slots.length - 1]],
    edges: [0, first, ...ends, frameCount].map((frame): PlacedEdge => ({
      frame,
      timeS: frame * FRAME_S,
      source: 'search',
      confidence: 0,
    })),
  };
}
