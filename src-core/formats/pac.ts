import { InputError } from '../errors';
import { parseDecimal } from './decimal';
import type { F0Point } from './tier';

/** The parameters of a command-response model, as Mixdorff's tools store them. They have no ceiling γ. */
export interface Pac {
  frameCount: number;
  stepS: number;
  baselineHz: number;
  phrases: { onsetS: number; amplitude: number; ratePerS: number }[];
  tones: { onsetS: number; offsetS: number; amplitude: number; ratePerS: number }[];
}

export const F0_ASCII_STEP_S = 0.01;
/** Line numbers, from 1. */
const FIRST_VALUE_LINE = 7;
const FIRST_COMMAND_LINE = 21;

export function readPac(text: string): Pac {
  const lines = text.split('\n');
  const numbersOn = (lineNumber: number, count: number): number[] => {
    const values = (lines[lineNumber - 1] ?? '').trim().split(/\s+/).map(parseDecimal);
    const numbers = values.filter((value) => value !== null);
    if (values.length === count && numbers.length === count) return numbers;
    throw new InputError(
      `line ${lineNumber} of a PAC file should hold ${count === 1 ? 'a number' : `${count} numbers`}`,
    );
  };
  const [frameCount, phraseCount, toneCount, baselineHz, stepS] = [0, 1, 2, 3, 4].map(
    (i) => numbersOn(FIRST_VALUE_LINE + i, 1)[0],
  );
  if (![phraseCount, toneCount].every((count) => Number.isInteger(count) && count >= 0) || baselineHz <= 0) {
    throw new InputError('lines 8 to 10 of a PAC file should hold two counts and a baseline above 0 Hz');
  }
  const pac: Pac = { frameCount, stepS, baselineHz, phrases: [], tones: [] };
  for (let i = 0; i < phraseCount + toneCount; i++) {
    const [onsetS, offsetS, amplitude, ratePerS] = numbersOn(FIRST_COMMAND_LINE + i, 4);
    if (ratePerS <= 0 || (i >= phraseCount && offsetS < onsetS)) {
      throw new InputError(
        `the command on line ${FIRST_COMMAND_LINE + i} has no rate, or ends before it starts`,
      );
    }
    if (i < phraseCount) pac.phrases.push({ onsetS, amplitude, ratePerS });
    else pac.tones.push({ onsetS, offsetS, amplitude, ratePerS });
  }
  return pac;
}

export function writePac(name: string, pac: Pac): string {
  const { frameCount, stepS, baselineHz, phrases, tones } = pac;
  const row = (...values: number[]): string => values.map((value) => value.toFixed(4).padStart(7)).join(' ');
  const values = [frameCount, phrases.length, tones.length, baselineHz.toFixed(6), stepS, '0.0', 0];
  const head = Array.from(
    { length: FIRST_COMMAND_LINE - 1 },
    (_, i) => values[i + 1 - FIRST_VALUE_LINE] ?? '',
  );
  return [
    ...head.with(0, name),
    ...phrases.map((it) => row(it.onsetS, (frameCount - 1) * stepS, it.amplitude, it.ratePerS)),
    ...tones.map((it) => row(it.onsetS, it.offsetS, it.amplitude, it.ratePerS)),
    '',
  ].join('\n');
}

/** A line a frame: F0, voicing, energy, voicing. A lone F0 column is read too. */
export function readF0Ascii(text: string): F0Point[] {
  return text
    .trim()
    .split('\n')
    .map((line, frame) => {
      const [hz, voicing = 1] = line.trim().split(/\s+/).map(parseDecimal);
      if (hz === null || voicing === null)
        throw new InputError(`line ${frame + 1} should hold F0 and voicing as numbers`);
      return { timeS: frame * F0_ASCII_STEP_S, hz: voicing > 0 ? Math.max(0, hz) : 0 };
    });
}

export function writeF0Ascii(f0Hz: ArrayLike<number>, energy: ArrayLike<number>): string {
  return Array.from(f0Hz, (hz, frame) => {
    const voicing = hz > 0 ? '1.0' : '0.0';
    return `${hz.toFixed(3)} ${voicing} ${energy[frame].toFixed(3)} ${voicing}\n`;
  }).join('');
}
