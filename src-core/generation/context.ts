import { isVoicedInitial } from '../mandarin/inventory';
import { BREAK, finalOf, lengthS, unitsOf, type Script, type ScriptSyllable, type Stretch } from './script';

/** What trees may ask about. Model files name these features, so one may be added but never redefined. */
export type Context = Record<string, number | string>;

const NONE = 'none';
/** The pitch targets of the tone nucleus paper's Table 1. The neutral tone has none. */
const ONSET_TARGETS: Record<string, string> = { 1: 'H', 2: 'L', 3: 'L', 4: 'H' };
const OFFSET_TARGETS: Record<string, string> = { 1: 'H', 2: 'H', 3: 'L', 4: 'L' };
/** Each kind of initial, with a round figure for its usual length in read speech. */
const INITIAL_KINDS = [
  { pattern: /^$/, name: 'zero', usualS: 0 },
  { pattern: /^[lmnr]$/, name: 'sonorant', usualS: 0.06 },
  { pattern: /^[bdg]$/, name: 'unaspirated', usualS: 0.04 },
  { pattern: /^(z|zh|j)$/, name: 'unaspirated', usualS: 0.07 },
  { pattern: /^[ptk]$/, name: 'aspirated', usualS: 0.11 },
  { pattern: /^(c|ch|q)$/, name: 'aspirated', usualS: 0.13 },
  { pattern: /^[fh]$/, name: 'fricative', usualS: 0.09 },
  { pattern: /^(s|sh|x)$/, name: 'fricative', usualS: 0.13 },
];

/** The context of each syllable. Training may give `tones` that differ from the script's. */
export function syllableContexts(script: Script, tones: number[] = spokenTones(script)): Context[] {
  const contexts = script.syllables.map((_, i) => localContext(script.syllables, tones, i));
  addPositions(contexts, script, 'Word', BREAK.word);
  addPositions(contexts, script, 'Phrase', BREAK.phrase);
  addPositions(contexts, script, 'Clause', BREAK.clause);
  addPositions(contexts, script, 'Sentence', BREAK.sentence);
  for (const phrase of unitsOf(script, BREAK.phrase)) addPhraseContext(contexts, script, phrase);
  for (const clause of unitsOf(script, BREAK.clause)) addClauseContext(contexts, script, clause);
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
  const initial = kindOf(syllable.initial);
  const initialS = syllable.finalStartS - syllable.startS;
  return {
    tone: toneAt(0),
    previousTone: toneAt(-1),
    nextTone: toneAt(1),
    secondPreviousTone: toneAt(-2),
    secondNextTone: toneAt(2),
    pairWithPrevious: `${toneAt(-1)} ${toneAt(0)}`,
    pairWithNext: `${toneAt(0)} ${toneAt(1)}`,
    onsetTarget: ONSET_TARGETS[toneAt(0)] ?? NONE,
    offsetTarget: OFFSET_TARGETS[toneAt(0)] ?? NONE,
    previousOffsetTarget: OFFSET_TARGETS[toneAt(-1)] ?? NONE,
    nextOnsetTarget: ONSET_TARGETS[toneAt(1)] ?? NONE,
    pinyin: syllable.pinyin,
    initialClass: initial.name,
    voicing: voicingInto(syllable),
    nextVoicing: voicingInto(after),
    nextInitialClass: after ? kindOf(after.initial).name : NONE,
    vowelHeight: vowelHeight(syllable.final),
    coda: /ng?r?$/.test(syllable.final) ? 'nasal' : NONE,
    breakBefore: before?.breakLevel ?? BREAK.sentence,
    breakAfter: syllable.breakLevel,
    pauseBeforeS: before?.pauseAfterS ?? 1,
    pauseAfterS: after ? syllable.pauseAfterS : 1,
    initialS,
    // A stressed syllable has a long initial.
    initialStretch: initial.usualS > 0 ? initialS / initial.usualS : 1,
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

function addPhraseContext(contexts: Context[], { syllables }: Script, { first, end }: Stretch): void {
  const wordCount = syllables.slice(first, end).filter(({ breakLevel }) => breakLevel >= BREAK.word).length;
  for (let i = first, word = 0; i < end; i++) {
    Object.assign(contexts[i], {
      wordsBeforeInPhrase: word,
      wordsAfterInPhrase: wordCount - 1 - word,
      syllablesInPhrase: end - first,
      syllablesInWord:
        Number(contexts[i].syllablesBeforeInWord) + 1 + Number(contexts[i].syllablesAfterInWord),
    });
    if (syllables[i].breakLevel >= BREAK.word) word++;
  }
}

function addClauseContext(contexts: Context[], { syllables }: Script, { first, end }: Stretch): void {
  const clauseMark = markClass(syllables[end - 1].punctuation);
  for (let i = first, phrasesBeforeInClause = 0; i < end; i++) {
    Object.assign(contexts[i], { clauseMark, phrasesBeforeInClause });
    if (syllables[i].breakLevel >= BREAK.phrase) phrasesBeforeInClause++;
  }
}

function kindOf(initial: string): (typeof INITIAL_KINDS)[number] {
  return INITIAL_KINDS.find(({ pattern }) => pattern.test(initial)) ?? INITIAL_KINDS[0];
}

/** Whether F0 runs unbroken into the syllable, which delays its targets. */
function voicingInto(syllable: ScriptSyllable | undefined): string {
  return syllable && (syllable.initial === '' || isVoicedInitial(syllable.initial)) ? 'voiced' : 'broken';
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
