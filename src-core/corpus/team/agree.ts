import { toSemitones } from '../../numbers';
import type { SyllableLabel } from '../edit';
import type { PhraseCommand, Span, Syllable, ToneCommand } from '../schema';

/** How far two versions of a label may lie apart and still count as one. */
export interface Tolerance {
  boundaryS: number;
  toneTimeS: number;
  phraseTimeS: number;
  amplitude: number;
  f0Semitones: number;
}

/** Rounding in the files must not decide a case that lies exactly on a limit. */
const SLACK = 1e-9;

export function within(a: number, b: number, limit: number): boolean {
  return Math.abs(a - b) <= limit + SLACK;
}

export function f0Agrees(aHz: number, bHz: number, { f0Semitones }: Tolerance): boolean {
  return aHz > 0 && bHz > 0 ? within(toSemitones(aHz, bHz), 0, f0Semitones) : aHz === bHz;
}

export function phrasesAgree(
  a: PhraseCommand,
  b: PhraseCommand,
  { phraseTimeS, amplitude }: Tolerance,
): boolean {
  return within(a.onsetS, b.onsetS, phraseTimeS) && within(a.amplitude, b.amplitude, amplitude);
}

export function labelsAgree(label: SyllableLabel, a: Syllable, b: Syllable, tolerance: Tolerance): boolean {
  switch (label) {
    case 'reading':
      return (['language', 'hanzi', 'pinyin', 'citationTone', 'tone'] as const).every(
        (key) => a.reading[key] === b.reading[key],
      );
    case 'breakAfter':
      return a.breakAfter.level === b.breakAfter.level;
    case 'nucleus':
      return bothOrNeither(a.nucleus?.span, b.nucleus?.span, (x, y) => spansAgree(x, y, tolerance));
    case 'toneCommands':
      return bothOrNeither(
        a.toneCommands?.items,
        b.toneCommands?.items,
        (x, y) =>
          x.length === y.length && x.every((command, i) => toneCommandsAgree(command, y[i], tolerance)),
      );
    default:
      return bothOrNeither(a[label], b[label], (x, y) => within(x.timeS, y.timeS, tolerance.boundaryS));
  }
}

function spansAgree(a: Span, b: Span, { boundaryS }: Tolerance): boolean {
  return within(a.startS, b.startS, boundaryS) && within(a.endS, b.endS, boundaryS);
}

function toneCommandsAgree(a: ToneCommand, b: ToneCommand, { toneTimeS, amplitude }: Tolerance): boolean {
  return (
    within(a.onsetS, b.onsetS, toneTimeS) &&
    within(a.offsetS, b.offsetS, toneTimeS) &&
    within(a.amplitude, b.amplitude, amplitude)
  );
}

function bothOrNeither<T>(
  a: T | null | undefined,
  b: T | null | undefined,
  agree: (a: T, b: T) => boolean,
): boolean {
  return a && b ? agree(a, b) : !a && !b;
}
