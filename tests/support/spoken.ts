// Speech-like sentences whose times and F0 are known, for the browser tests and the benchmark.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@core/formats/wav-samples';
import { seededRandom } from '@core/random';

export const RATE_HZ = 16_000;
const INITIAL_S = 0.08;
const FINAL_S = 0.22;
const SYLLABLE_S = INITIAL_S + FINAL_S;
const RAMP_S = 0.01;
/** Semitones above 200 Hz at the start, middle and end of the final. */
const SHAPES: Record<string, number[]> = { 1: [4, 4, 4], 2: [-2, 0, 3], 3: [-2, -4, -4], 4: [5, 2, -2] };

export const SENTENCES = {
  u1: { text: '他常走七步', phones: ['t a1', 'ch ang2', 'z ou3', 'q i1', 'b u4'] },
  u2: { text: '三条狗睡觉', phones: ['s an1', 't iao2', 'g ou3', 'sh uei4', 'j iao4'] },
  u3: { text: '大家喝红茶', phones: ['d a4', 'j ia1', 'h e1', 'h ong2', 'ch a2'] },
};

/** Syllable 0 runs from 0.3 to 0.6 s with its final from 0.38 s, syllable 1 from 0.6 to 0.9 s, and so on. */
export function timesOf(index: number) {
  const startS = (index + 1) * SYLLABLE_S;
  const [start, final, end] = [startS, startS + INITIAL_S, startS + SYLLABLE_S].map((it) =>
    Number(it.toFixed(2)),
  );
  return { startS: start, finalS: final, endS: end, middleS: (final + end) / 2 };
}

/** 0 outside the finals. */
export function trueF0Hz(phones: string[], timeS: number) {
  const index = Math.floor(timeS / SYLLABLE_S) - 1;
  const shape = SHAPES[phones[index]?.at(-1) ?? ''];
  const position = (2 * (timeS - (index + 1) * SYLLABLE_S - INITIAL_S)) / FINAL_S;
  if (!shape || position < 0 || position >= 2) return 0;
  const [from, to] = shape.slice(Math.floor(position));
  return 200 * 2 ** ((from + (position % 1) * (to - from)) / 12);
}

/** Noise for each initial, and twelve harmonics for each final. */
export function speak(phones: string[]) {
  const random = seededRandom(1);
  const samples = new Float32Array(Math.round((phones.length + 2) * SYLLABLE_S * RATE_HZ));
  let phase = 0;
  for (let i = 0; i < samples.length; i++) {
    const timeS = i / RATE_HZ;
    const f0Hz = trueF0Hz(phones, timeS);
    const isInitial = !f0Hz && phones[Math.floor(timeS / SYLLABLE_S) - 1];
    const intoFinalS = (timeS % SYLLABLE_S) - INITIAL_S;
    const gain = 0.2 * Math.min(1, intoFinalS / RAMP_S, (FINAL_S - intoFinalS) / RAMP_S);
    phase += (2 * Math.PI * f0Hz) / RATE_HZ;
    samples[i] = (isInitial ? 0.06 : 0.001) * (random() - 0.5);
    for (let harmonic = 1; f0Hz && harmonic <= 12; harmonic++)
      samples[i] += (gain * Math.sin(harmonic * phase)) / harmonic;
  }
  return { samples, sampleRateHz: RATE_HZ };
}

function textGrid(phones: string[]) {
  const durationS = timesOf(phones.length).endS;
  const intervals = [
    [0, timesOf(0).startS, 'sil'],
    ...phones.flatMap((syllable, i) => {
      const { startS, finalS, endS } = timesOf(i);
      const [initial, final] = syllable.split(' ');
      return [
        [startS, finalS, initial],
        [finalS, endS, final],
      ];
    }),
    [timesOf(phones.length).startS, durationS, 'sil'],
  ];
  const head = ['File type = "ooTextFile"', 'Object class = "TextGrid"', '', 0, durationS, '<exists>', 1];
  const tier = ['"IntervalTier"', '"phones"', 0, durationS, intervals.length];
  return [...head, ...tier, ...intervals.flatMap(([from, to, text]) => [from, to, `"${text}"`]), ''].join(
    '\n',
  );
}

/** Writes a recording with its transcript and TextGrid, as a lab would have them. */
export function writeSentence(folder: string, id: string, { text, phones }: (typeof SENTENCES)['u1']) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${id}.wav`), encodeWav(speak(phones)));
  writeFileSync(join(folder, `${id}.txt`), text);
  writeFileSync(join(folder, `${id}.TextGrid`), textGrid(phones));
}

export function writeSentences(folder: string) {
  for (const [id, sentence] of Object.entries(SENTENCES)) writeSentence(folder, id, sentence);
  return folder;
}
