import type { Origin, PhraseCommand, Syllable, Tone, ToneCommand, Utterance } from '@core/corpus/schema';
import { newSyllable, newUtterance } from '@core/corpus/utterance';
import { gaussian, seededRandom, type Random } from '@core/random';

export const STEP_S = 0.01;

/** Suppressed to enhanced, from Table 1 of Wang, Fujisaki, Tomana and Ohno. */
// prettier-ignore
const AMPLITUDES: Record<Tone, [number, number][]> = {
  1: [[0.25, 0.45]],
  2: [[-0.1, -0.4], [0.2, 0.6]],
  3: [[-0.25, -0.65]],
  4: [[0.3, 0.7], [-0.25, -0.75]],
  5: [[-0.15, -0.35]],
};
const TONES: Tone[] = [1, 1, 2, 2, 3, 3, 4, 4, 4, 5];

export interface KnownCommands {
  /** Has times, tones, breaks and F0, but no commands. */
  utterance: Utterance;
  baselineHz: number;
  phrases: Omit<PhraseCommand, 'origin'>[];
  /** By syllable. */
  tones: ToneCommand[][];
}

/** An utterance with these syllables and this F0, whose audio does not exist. */
export function utteranceWith(syllables: Syllable[], f0Hz: number[], stepS = STEP_S): Utterance {
  const sampleCount = Math.round(f0Hz.length * stepS * 16000);
  const audio = {
    path: 'a.wav',
    sha256: '0'.repeat(64),
    sampleRateHz: 16000,
    channel: 0,
    firstSample: 0,
    sampleCount,
  };
  const pitch = { origin: 'auto' as const, stepS, f0Hz, confidence: f0Hz.map(() => 1) };
  return { ...newUtterance('known', audio), syllables, pitch };
}

export function timedSyllable(id: string, tone: Tone | null, timesS: [number, number, number]): Syllable {
  const syllable = newSyllable(id);
  const [start, finalStart, end] = timesS.map((timeS) => ({ timeS, origin: 'imported' as const }));
  const name = tone === null ? {} : { pinyin: 'ma', initial: 'm', final: 'a' };
  return {
    ...syllable,
    reading: { ...syllable.reading, ...name, tone, citationTone: tone },
    start,
    finalStart,
    end,
  };
}

/** Equations 1 to 3 of the paper, written apart from the product's code. */
export function paperLogF0({ baselineHz, phrases, tones }: Omit<KnownCommands, 'utterance'>, timeS: number) {
  const phrase = (t: number) => (t < 0 ? 0 : 9 * t * Math.exp(-3 * t));
  const step = (t: number) => (t < 0 ? 0 : Math.min(1 - (1 + 20 * t) * Math.exp(-20 * t), 0.9));
  let total = Math.log(baselineHz);
  for (const it of phrases) total += it.amplitude * phrase(timeS - it.onsetS);
  for (const own of tones)
    for (const it of own) total += it.amplitude * (step(timeS - it.onsetS) - step(timeS - it.offsetS));
  return total;
}

/**
 * A contour from random commands, with noise in ln F0. Voiceless initials, pauses and one frame in thirty are
 * unvoiced. Each tone command's times lie up to 40 ms either side of a timing rule that is not the fit's own.
 * Some phrase breaks have no phrase command, and some word breaks have one.
 */
export function knownCommands(
  seed: number,
  { syllableCount = 16, baselineHz = 150, noise = 0.01 } = {},
): KnownCommands {
  const random = seededRandom(seed);
  const truth = { baselineHz, phrases: [], tones: [] } as Omit<KnownCommands, 'utterance'>;
  const syllables: Syllable[] = [];
  const voiced: [number, number][] = [];
  let timeS = 0.5;
  let sincePhraseBreak = 0;
  for (let i = 0; i < syllableCount; i++) {
    const level = syllables.at(-1)?.breakAfter.level ?? 4;
    if (level === 3) timeS += between(random, 0.15, 0.4);
    const isVoiceless = random() < 0.6;
    const finalS =
      timeS + (isVoiceless ? between(random, 0.03, 0.12) : random() < 0.5 ? between(random, 0.04, 0.08) : 0);
    const endS = finalS + between(random, 0.13, 0.26);
    const tone = TONES[Math.floor(random() * TONES.length)];
    truth.tones.push(toneCommands(random, tone, [finalS, endS], truth.tones.at(-1)?.at(-1)?.offsetS ?? 0));
    if (random() < [0, 0.1, 0.7, 1, 1][level]) {
      const [leadS, amplitude] = level >= 3 ? [0.28, 0.45] : [0.2, 0.25];
      const onsetS = finalS - leadS + between(random, -0.12, 0.12);
      truth.phrases.push({ onsetS, amplitude: amplitude + between(random, -0.1, 0.1) });
    }
    const endsWord = ++sincePhraseBreak > 1 && level > 0 ? random() < 0.1 : level === 0 && random() < 0.7;
    const endsPhrase = endsWord && sincePhraseBreak >= 4 && i < syllableCount - 2;
    if (endsPhrase) sincePhraseBreak = 0;
    const breakLevel = endsPhrase ? (random() < 0.35 ? 3 : 2) : endsWord ? 1 : 0;
    syllables.push({
      ...timedSyllable(`s${i}`, tone, [timeS, finalS, endS]),
      breakAfter: { level: breakLevel, origin: 'imported' },
    });
    voiced.push([isVoiceless ? finalS : timeS, endS]);
    timeS = endS;
  }
  const f0Hz: number[] = Array(Math.ceil((timeS + 0.3) / STEP_S)).fill(0);
  voiced.forEach(([fromS, toS], i) => {
    const near = {
      baselineHz,
      phrases: truth.phrases.filter(({ onsetS }) => onsetS < toS && onsetS > fromS - 8),
      tones: truth.tones.slice(Math.max(0, i - 3), i + 3),
    };
    for (let frame = Math.ceil(fromS / STEP_S); frame * STEP_S < toS; frame++)
      if (random() > 1 / 30)
        f0Hz[frame] = Math.exp(paperLogF0(near, frame * STEP_S) + noise * gaussian(random));
  });
  return { ...truth, utterance: utteranceWith(syllables, f0Hz) };
}

function toneCommands(
  random: Random,
  tone: Tone,
  [finalS, endS]: number[],
  earliestS: number,
): ToneCommand[] {
  const jitterS = () => between(random, -0.04, 0.04);
  const onsetS = Math.max(earliestS, finalS - 0.06 + jitterS());
  const offsetS = endS - 0.05 + jitterS();
  const middleS = Math.min(offsetS - 0.05, Math.max(onsetS + 0.05, (onsetS + offsetS) / 2 + jitterS()));
  const timesS = AMPLITUDES[tone].length === 2 ? [onsetS, middleS, offsetS] : [onsetS, offsetS];
  return AMPLITUDES[tone].map(([from, to], i) => ({
    onsetS: timesS[i],
    offsetS: timesS[i + 1],
    amplitude: between(random, from, to),
  }));
}

function between(random: Random, from: number, to: number) {
  return from + random() * (to - from);
}

/** The shares of true commands that the fit found: tones within 30 ms at both ends and 0.1, phrases within 100 ms. */
export function recovery(cases: KnownCommands[], fits: Utterance[]) {
  const tones = cases.flatMap((known, k) =>
    known.tones.flatMap((own, i) =>
      own.map((truth, j) => {
        const found = fits[k].syllables[i].toneCommands?.items[j];
        return (
          !!found &&
          Math.abs(found.onsetS - truth.onsetS) <= 0.03 &&
          Math.abs(found.offsetS - truth.offsetS) <= 0.03 &&
          Math.abs(found.amplitude - truth.amplitude) <= 0.1
        );
      }),
    ),
  );
  const hasNear = (commands: { onsetS: number }[], { onsetS }: { onsetS: number }) =>
    commands.some((it) => Math.abs(it.onsetS - onsetS) <= 0.1);
  const share = (flags: boolean[]) => flags.filter(Boolean).length / flags.length;
  return {
    tones: share(tones),
    phrases: share(
      cases.flatMap(({ phrases }, k) => phrases.map((it) => hasNear(fits[k].phraseCommands, it))),
    ),
    /** The share of fitted phrase commands that are true ones. */
    phrasePrecision: share(
      fits.flatMap((fit, k) => fit.phraseCommands.map((it) => hasNear(cases[k].phrases, it))),
    ),
  };
}

export function withTrueCommands(
  { utterance, baselineHz, phrases, tones }: KnownCommands,
  origin: Origin = 'auto',
): Utterance {
  return {
    ...utterance,
    baseline: { hz: baselineHz, origin },
    phraseCommands: phrases.map((it) => ({ ...it, origin })),
    syllables: utterance.syllables.map((it, i) => ({ ...it, toneCommands: { items: tones[i], origin } })),
  };
}

/** Changes the measured F0 of the voiced frames from `first` up to `end`. */
export function withMeasured(
  utterance: Utterance,
  [first, end]: [number, number],
  change: (hz: number, frame: number) => number,
): Utterance {
  const pitch = utterance.pitch!;
  const f0Hz = pitch.f0Hz.map((hz, i) => (hz > 0 && i >= first && i < end ? change(hz, i) : hz));
  return { ...utterance, pitch: { ...pitch, f0Hz } };
}

export function framesOfFinal({ finalStart, end }: Syllable): [number, number] {
  return [Math.ceil(finalStart!.timeS / STEP_S - 1e-6), Math.ceil(end!.timeS / STEP_S - 1e-6)];
}
