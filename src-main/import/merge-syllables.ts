import { sameValue } from '@core/corpus/same-value';
import type { Provenance, Reading, Syllable } from '@core/corpus/schema';
import { isFixed } from '@core/corpus/utterance';
import { alignSequences } from '@core/mandarin/align-sequences';
import { readingDistance } from '@core/mandarin/combine';
import { numbered } from '@core/mandarin/transcript';
import { inTimeOrder } from './time-order';

export interface MergeOptions {
  /** The source gives times, so imported times that it no longer has are dropped. */
  hasTimes: boolean;
  /** The source is our own export: a label that comes back unchanged keeps its origin. */
  isReturning: boolean;
  /** The annotator has added or removed syllables, so the source may do neither. */
  keepsStructure: boolean;
}

/** Brings a changed source into existing syllables. Manual labels stay, and so do the ids of syllables that match. */
export function mergeSyllables(
  existing: readonly Syllable[],
  incoming: readonly Syllable[],
  options: MergeOptions,
): Syllable[] {
  if (existing.length === 0 && !options.keepsStructure) return inTimeOrder(numbered(incoming));
  const pairs = alignSequences(existing, incoming, { pair: (a, b) => readingDistance(a.reading, b.reading) });
  const mayBeNamed = existing.length === incoming.length || options.hasTimes;
  let lastNumber = existing.reduce(
    (most, { id }) => Math.max(most, Number(/^s(\d{1,9})$/.exec(id)?.[1] ?? 0)),
    0,
  );
  const merged = pairs.flatMap(([old, fresh]) => {
    if (old && fresh) {
      const isGuess = options.keepsStructure && !old.reading.pinyin && !old.reading.hanzi && !mayBeNamed;
      return [isGuess ? old : mergedSyllable(old, fresh, options)];
    }
    if (old) return options.keepsStructure || hasManualLabel(old) ? [old] : [];
    return options.keepsStructure ? [] : [{ ...fresh, id: `s${++lastNumber}` }];
  });
  return inTimeOrder(merged);
}

export function hasManualLabel({
  reading,
  breakAfter,
  start,
  finalStart,
  end,
  nucleus,
  toneCommands,
}: Syllable): boolean {
  return [reading, breakAfter, start, finalStart, end, nucleus, toneCommands].some(
    (label) => label?.origin === 'manual',
  );
}

/** A manual label stays, and a derived one never replaces a given one. */
export function preferred<T extends Provenance | null>(old: T, fresh: T, isReturning = false): T {
  if (!old || !fresh) return old ?? fresh;
  if (old.origin === 'manual' || (isFixed(old) && !isFixed(fresh))) return old;
  return isReturning && sameLabel(old, fresh) ? old : fresh;
}

export function sameLabel(a: Provenance, b: Provenance): boolean {
  const blank = { origin: undefined, by: undefined, confidence: undefined, alternatives: undefined };
  return sameValue({ ...a, ...blank }, { ...b, ...blank });
}

function mergedSyllable(old: Syllable, fresh: Syllable, { hasTimes, isReturning }: MergeOptions): Syllable {
  const timed = <T extends Provenance | null>(before: T, after: T): T | null =>
    hasTimes && !after && before?.origin === 'imported' ? null : preferred(before, after, isReturning);
  // Breaks guessed without hanzi are poorer than those already there.
  const knowsBreaks = isFixed(fresh.breakAfter) || fresh.reading.hanzi !== '' || old.reading.hanzi === '';
  return {
    id: old.id,
    reading: mergedReading(old.reading, fresh.reading, isReturning),
    breakAfter: knowsBreaks ? preferred(old.breakAfter, fresh.breakAfter, isReturning) : old.breakAfter,
    start: timed(old.start, fresh.start),
    finalStart: timed(old.finalStart, fresh.finalStart),
    end: timed(old.end, fresh.end),
    nucleus: timed(old.nucleus, fresh.nucleus),
    toneCommands: preferred(old.toneCommands, fresh.toneCommands, isReturning),
  };
}

function mergedReading(old: Reading, fresh: Reading, isReturning: boolean): Reading {
  if (old.origin === 'manual' || (!fresh.pinyin && !fresh.hanzi && old.pinyin)) return old;
  const isOtherWord = old.hanzi !== '' && fresh.hanzi !== '' && old.hanzi !== fresh.hanzi;
  if (isOtherWord) return fresh;
  const hanzi = fresh.hanzi || (old.pinyin === fresh.pinyin ? old.hanzi : '');
  const chosen = preferred(old, { ...fresh, hanzi }, isReturning);
  return { ...chosen, hanzi: hanzi || chosen.hanzi };
}
