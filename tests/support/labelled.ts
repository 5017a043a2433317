import { applyEdit, diffUtterances } from '@core/corpus/edit';
import type { Boundary, Origin, Syllable, Utterance } from '@core/corpus/schema';
import { newSyllable, newUtterance } from '@core/corpus/utterance';
import { parsePinyin } from '@core/mandarin/pinyin';

const AUDIO = {
  path: 'a.wav',
  sha256: '0'.repeat(64),
  sampleRateHz: 16_000,
  channel: 0,
  firstSample: 0,
  sampleCount: 32_000,
};

/** Touching syllables of 0.3 s from 0.2 s on, each with an initial of 0.1 s. Their ids are s0, s1 and so on. */
export function timedSyllables(pinyin: string, origin: Origin = 'auto'): Syllable[] {
  const at = (tenths: number): Boundary => ({ timeS: tenths / 10, origin });
  return parsePinyin(pinyin, 'imported').map((reading, i) => ({
    ...newSyllable(`s${i}`, reading),
    start: at(2 + 3 * i),
    finalStart: at(3 + 3 * i),
    end: at(5 + 3 * i),
  }));
}

/** Two seconds at a steady 200 Hz, with five automatic syllables and no audio file. */
export function plainUtterance(): Utterance {
  return {
    ...newUtterance('u', AUDIO),
    syllables: timedSyllables('ma1 ma2 ma3 ma4 ma5'),
    pitch: {
      origin: 'auto',
      stepS: 0.01,
      f0Hz: new Array(200).fill(200),
      confidence: new Array(200).fill(1),
    },
  };
}

export function withLabels(utterance: Utterance, index: number, labels: Partial<Syllable>): Utterance {
  return {
    ...utterance,
    syllables: utterance.syllables.map((it, i) => (i === index ? { ...it, ...labels } : it)),
  };
}

export function manual(timeS: number, by = 'a'): Boundary {
  return { timeS, origin: 'manual', by };
}

/** Moves the boundary that syllable `index` shares with the next. */
export function withSharedBoundary(utterance: Utterance, index: number, boundary: Boundary): Utterance {
  return withLabels(withLabels(utterance, index, { end: boundary }), index + 1, { start: boundary });
}

export function withCorrection(
  utterance: Utterance,
  firstFrame: number,
  f0Hz: number[],
  by = 'a',
): Utterance {
  const alone = diffUtterances(
    { ...utterance, corrections: [] },
    { ...utterance, corrections: [{ firstFrame, f0Hz, by }] },
  );
  return applyEdit(utterance, alone);
}
