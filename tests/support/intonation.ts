// Synthetic speakers whose intonation follows known rules. Free of vitest, so that benchmarks can use it too.
import type { Syllable, Tone, Utterance } from '@core/corpus/schema';
import { newSyllable, newUtterance } from '@core/corpus/utterance';
import { parsePinyin } from '@core/mandarin/pinyin';
import { gaussian, seededRandom } from '@core/random';

const RATE_HZ = 8000;
const SPELLINGS = ['ma', 'shi', 'tang', 'li', 'gou', 'wen', 'qian', 'ba'];

export interface Spoken {
  pinyin: string;
  initialS?: number;
  finalS?: number;
  level?: 0 | 1 | 2 | 3 | 4;
  pauseS?: number;
}

/** Text and timing alone. Speech starts at 0.4 s; an initial takes 0.05 s and a final 0.2 s unless told. */
export function timedUtterance(spoken: (Spoken | string)[], id = 'u'): Utterance {
  let timeS = 0.4;
  const after = (lengthS: number) => ({
    timeS: (timeS = Math.round((timeS + lengthS) * 1e4) / 1e4),
    origin: 'imported' as const,
  });
  const syllables = spoken.map((item, i): Syllable => {
    const {
      pinyin,
      initialS = 0.05,
      finalS = 0.2,
      level = 0,
      pauseS = 0,
    } = typeof item === 'string' ? { pinyin: item } : item;
    const [reading] = parsePinyin(pinyin, 'imported');
    const times = { start: after(0), finalStart: after(reading.initial ? initialS : 0), end: after(finalS) };
    after(pauseS);
    return { ...newSyllable(`s${i}`, reading), ...times, breakAfter: { level, origin: 'imported' } };
  });
  const sampleCount = Math.round((timeS + 0.2) * RATE_HZ);
  const audio = {
    path: `${id}.wav`,
    sha256: '0'.repeat(64),
    sampleRateHz: RATE_HZ,
    channel: 0,
    firstSample: 0,
    sampleCount,
  };
  return { ...newUtterance(id, audio), syllables };
}

/** Words of two or three syllables, two words to a phrase, and now and then a pause. */
export function randomText(seed: number, wordCount = 4): Utterance {
  const random = seededRandom(seed);
  const pick = (count: number) => Math.floor(random() * count);
  const spoken = Array.from({ length: wordCount }, (_, word) => {
    const length = 2 + pick(2);
    const level = word % 2 === 0 ? 1 : random() < 0.3 ? 3 : 2;
    return Array.from({ length }, (_, i): Spoken => {
      const last = i === length - 1;
      const pinyin = `${SPELLINGS[pick(SPELLINGS.length)]}${1 + pick(last ? 5 : 4)}`;
      return {
        pinyin,
        initialS: 0.04 + 0.05 * random(),
        finalS: 0.12 + 0.16 * random(),
        level: last ? level : 0,
        pauseS: last && level === 3 ? 0.35 : 0,
      };
    });
  });
  return timedUtterance(spoken.flat(), `u${seed}`);
}

/** Adds F0 throughout the finals, with noise in ln F0, and a nucleus in the middle three fifths of each. */
export function withContour(
  utterance: Utterance,
  logF0At: (timeS: number, syllable: number) => number,
  noise = 0.005,
): Utterance {
  const random = seededRandom(utterance.audio.sampleCount);
  const f0Hz = Array.from(
    { length: Math.ceil((100 * utterance.audio.sampleCount) / RATE_HZ) },
    (_, frame) => {
      const timeS = frame / 100;
      const i = utterance.syllables.findIndex((it) => it.finalStart!.timeS <= timeS && timeS < it.end!.timeS);
      return i < 0 ? 0 : Math.round(100 * Math.exp(logF0At(timeS, i) + noise * gaussian(random))) / 100;
    },
  );
  const syllables = utterance.syllables.map((it): Syllable => {
    const at = (share: number) => it.finalStart!.timeS + share * (it.end!.timeS - it.finalStart!.timeS);
    return { ...it, nucleus: { span: { startS: at(0.2), endS: at(0.8) }, mismatch: false, origin: 'auto' } };
  });
  return {
    ...utterance,
    syllables,
    pitch: { origin: 'auto', stepS: 0.01, f0Hz, confidence: f0Hz.map(() => 1) },
  };
}

/** How far through its final a time lies. */
export function shareOfFinal({ syllables }: Utterance, i: number, timeS: number) {
  const { finalStart, end } = syllables[i];
  return (timeS - finalStart!.timeS) / (end!.timeS - finalStart!.timeS);
}

/** The rules of `ruleSpeaker`: each command time is [intercept, slope] on the final's duration. */
export const TRUE_RULES = {
  baselineHz: 160,
  lines: {
    1: [
      [-0.08, 0],
      [-0.04, 1],
    ],
    2: [
      [-0.06, 0],
      [-0.03, 0.5],
      [-0.02, 1],
    ],
    3: [
      [-0.05, 0.1],
      [-0.03, 0.9],
    ],
    4: [
      [-0.09, 0.1],
      [-0.05, 0.5],
      [-0.03, 0.9],
    ],
    5: [
      [-0.04, 0],
      [-0.04, 0.8],
    ],
  } as Record<Tone, number[][]>,
  normal: { 1: [0.3], 2: [-0.2, 0.35], 3: [-0.4], 4: [0.4, -0.3], 5: [-0.15] } as Record<Tone, number[]>,
  /** Times the normal amplitude: last in a phrase, elsewhere, first in a word. */
  levels: [0.6, 1, 1.4],
  initial: { leadS: 0.28, magnitude: 0.45 },
  /** After breaks 1, 2 and 3. */
  medial: [
    { leadS: 0.12, magnitude: 0.12 },
    { leadS: 0.18, magnitude: 0.24 },
    { leadS: 0.22, magnitude: 0.38 },
  ],
};

/** A fully analysed utterance of the command-response model, written out here without the product's code. */
export function ruleSpeaker(
  seed: number,
  { speaker = 'speaker', baselineHz = TRUE_RULES.baselineHz, range = 1, wordCount = 4, noise = 0.005 } = {},
): Utterance {
  const text = randomText(seed, wordCount);
  const levelBefore = (i: number) => text.syllables[i - 1]?.breakAfter.level ?? 4;
  const phraseCommands = text.syllables.flatMap(({ finalStart }, i) => {
    const setting = i === 0 ? TRUE_RULES.initial : TRUE_RULES.medial[levelBefore(i) - 1];
    return setting
      ? {
          onsetS: finalStart!.timeS - setting.leadS,
          amplitude: range * setting.magnitude,
          origin: 'auto' as const,
        }
      : [];
  });
  const syllables = text.syllables.map((it, i): Syllable => {
    const fromS = it.finalStart!.timeS;
    const timesS = TRUE_RULES.lines[it.reading.tone!].map(
      ([at, slope]) => fromS + at + slope * (it.end!.timeS - fromS),
    );
    const level = TRUE_RULES.levels[levelBefore(i) > 0 ? 2 : it.breakAfter.level > 1 ? 0 : 1];
    const items = TRUE_RULES.normal[it.reading.tone!].map((normal, k) => ({
      onsetS: timesS[k],
      offsetS: timesS[k + 1],
      amplitude: range * level * normal,
    }));
    return { ...it, toneCommands: { items, origin: 'auto' } };
  });
  const step = (t: number) => (t > 0 ? Math.min(0.9, 1 - (1 + 20 * t) * Math.exp(-20 * t)) : 0);
  const tones = syllables.flatMap((it) => it.toneCommands!.items);
  const logF0At = (t: number) =>
    Math.log(baselineHz) +
    phraseCommands.reduce(
      (sum, it) => sum + it.amplitude * 9 * Math.max(0, t - it.onsetS) * Math.exp(-3 * (t - it.onsetS)),
      0,
    ) +
    tones.reduce((sum, it) => sum + it.amplitude * (step(t - it.onsetS) - step(t - it.offsetS)), 0);
  return withContour(
    { ...text, speaker, syllables, phraseCommands, baseline: { hz: baselineHz, origin: 'auto' } },
    logF0At,
    noise,
  );
}

export function seeds(count: number, first = 1) {
  return Array.from({ length: count }, (_, i) => first + i);
}

/** A buzz that follows the utterance's F0, and is silent where that is unvoiced. */
export function soundOf({ audio, pitch }: Utterance) {
  let phase = 0;
  const samples = Float32Array.from({ length: audio.sampleCount }, (_, n) => {
    const hz = pitch!.f0Hz[Math.round((100 * n) / RATE_HZ)] ?? 0;
    phase += (2 * Math.PI * hz) / RATE_HZ;
    return hz > 0 ? [1, 2, 3, 4].reduce((sum, k) => sum + (0.3 / k) * Math.cos(k * phase), 0) : 0;
  });
  return { samples, sampleRateHz: RATE_HZ };
}
