import { BREAK, finalOf, lengthS, unitsOf, type Script, type ScriptSyllable, type Stretch } from './script';

/** What trees may ask about. Model files name these features, so one may be added but never redefined. */
export type Context = Record<string, number | string>;

const NONE = 'none';
/** The pitch targets of the tone nucleus paper's Table 1. The neutral tone has none. */
const ONSET_TARGETS: Record<string, string> = { 1: 'H', 2: 'L', 3: 'L', 4: 'H' };
const OFFSET_TARGETS: Record<string, string> = { 1: 'H', 2: 'H', 3: 'L', 4: 'L' };
const INITIAL_CLASSES: [string, RegExp][] = [
  ['zero', /^$/],
  ['sonorant', /^[lmnr]$/],
  ['aspirated', /^(p|t|k|q|c|ch)$/],
  ['fricative', /^(f|h|x|s|sh)$/],
];

/** The context of each syllable. Training may give `tones` that differ from the script's. */
export function syllableContexts(script: Script, tones: number[] = spokenTones(script)): Context[] {
  const contexts = script.syllables.map((_, i) => localContext(script.syllables, tones, i));
  addPositions(contexts, script, 'Word', BREAK.word);
  addPositions(contexts, script, 'Phrase', BREAK.phrase);
  addPositions(contexts, script, 'Clause', BREAK.clause);
  addPositions(contexts, script, 'Sentence', BREAK.sentence);
  for (const clause of unitsOf(script, BREAK.clause)) addHistory(contexts, script, clause);
  return contexts;
}

export function spokenTones(script: Script): number[] {
  return script.syllables.map(({ tone }) => tone ?? 5);
}

function localContext(syllables: ScriptSyllable[], tones: number[], i: number): Context {
  const syllable = syllables[i];
  const [before, after] = [syllables[i - 1], syllables[i + 1]] as (ScriptSyllable | undefined)[];
  // Tones do not reach across the end of a clause.
  const toneAt = (offset: number): string => {
    const between = syllables.slice(Math.max(0, Math.min(i, i + offset)), Math.max(i, i + offset));
    return between.some(({ breakLevel }) => breakLevel >= BREAK.clause)
      ? NONE
      : String(tones[i + offset] ?? NONE);
  };
  return {
    tone: toneAt(0),
    previousTone: toneAt(-1),
    nextTone: toneAt(1),
    secondPreviousTone: toneAt(-2),
    secondNextTone: toneAt(2),
    onsetTarget: ONSET_TARGETS[toneAt(0)] ?? NONE,
    offsetTarget: OFFSET_TARGETS[toneAt(0)] ?? NONE,
    previousOffsetTarget: OFFSET_TARGETS[toneAt(-1)] ?? NONE,
    nextOnsetTarget: ONSET_TARGETS[toneAt(1)] ?? NONE,
    pinyin: syllable.pinyin,
    initialClass: initialClass(syllable.initial),
    nextInitialClass: after ? initialClass(after.initial) : NONE,
    vowelHeight: vowelHeight(syllable.final),
    coda: /ng?r?$/.test(syllable.final) ? 'nasal' : NONE,
    breakBefore: before?.breakLevel ?? BREAK.sentence,
    breakAfter: syllable.breakLevel,
    pauseBeforeS: before?.pauseAfterS ?? 1,
    pauseAfterS: after ? syllable.pauseAfterS : 1,
    initialS: syllable.finalStartS - syllable.startS,
    finalS: lengthS(finalOf(syllable)),
    syllableS: lengthS(syllable),
    previousSyllableS: before ? lengthS(before) : 0,
    nextSyllableS: after ? lengthS(after) : 0,
  };
}

function addPositions(contexts: Context[], script: Script, unit: string, level: number): void {
  for (const { first, end } of unitsOf(script, level)) {
    for (let i = first; i < end; i++) {
      contexts[i][`syllablesBeforeIn${unit}`] = i - first;
      contexts[i][`syllablesAfterIn${unit}`] = end - 1 - i;
      contexts[i][`shareOf${unit}`] = (i - first + 0.5) / (end - first);
    }
  }
}

/** What has gone before in the clause: each low target lowers the high ones after it. */
function addHistory(contexts: Context[], { syllables }: Script, { first, end }: Stretch): void {
  const counts = {
    wordsBeforeInPhrase: 0,
    phrasesBeforeInClause: 0,
    lowsBeforeInPhrase: 0,
    lowsBeforeInClause: 0,
  };
  for (let i = first; i < end; i++) {
    Object.assign(contexts[i], counts, { clauseMark: markClass(syllables[end - 1].punctuation) });
    const { tone, breakLevel } = syllables[i];
    const endsPhrase = breakLevel >= BREAK.phrase;
    const lows = tone === 1 ? 0 : 1;
    counts.wordsBeforeInPhrase = endsPhrase ? 0 : counts.wordsBeforeInPhrase + Math.min(1, breakLevel);
    counts.lowsBeforeInPhrase = endsPhrase ? 0 : counts.lowsBeforeInPhrase + lows;
    counts.lowsBeforeInClause += lows;
    if (endsPhrase) counts.phrasesBeforeInClause++;
  }
}

function initialClass(initial: string): string {
  return INITIAL_CLASSES.find(([, pattern]) => pattern.test(initial))?.[0] ?? 'unaspirated';
}

/** High vowels have a higher intrinsic F0. */
function vowelHeight(final: string): number {
  return final.includes('a') ? 0 : /[eo]/.test(final) ? 1 : 2;
}

export function markClass(punctuation: string): string {
  if (/[?？]/.test(punctuation)) return 'question';
  if (/[!！]/.test(punctuation)) return 'exclamation';
  if (/[.。]/.test(punctuation)) return 'stop';
  return punctuation ? 'comma' : NONE;
}
