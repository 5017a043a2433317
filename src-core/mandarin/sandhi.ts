import type { Reading, Syllable, Tone } from '../corpus/schema';
import { numberedPinyin } from '../corpus/utterance';

/** The smallest unit that holds two neighbouring syllables. */
const BONDS = { word: 0, prosodicWord: 1, phrase: 2, none: 3 };
const DIGIT = /[零〇一二三四五六七八九]/;
const BEFORE_ORDINAL_YI = /[第初十零〇周期]/;
const AFTER_ORDINAL_YI = /[月号日]/;
/** Words that end in 一, where it keeps its first tone whatever follows. */
const ENDS_WITH_YI = /[统唯之万单专逐]/;

/**
 * Sets spoken tones from citation tones: for 一 and 不, then for third tones. `wordEnds` holds the syllables that
 * end a lexical word. A changed reading is automatic, as it was derived.
 */
export function applySandhi(syllables: readonly Syllable[], wordEnds?: ReadonlySet<Syllable>): Syllable[] {
  const tones = syllables.map((_, i) => toneOfYiOrBu(syllables, i) ?? syllables[i].reading.tone);
  // From the tightest bond outwards, so that 小|老虎 is 3 2 3 and 展览|馆 is 2 2 3.
  const bonds = syllables.map((it) => bondAfter(it, wordEnds?.has(it) ?? false));
  const isThird = (i: number): boolean => syllables[i]?.reading.tone === 3;
  for (const bond of [BONDS.word, BONDS.prosodicWord, BONDS.phrase]) {
    for (let i = 0; i < syllables.length - 1; i++) {
      if (bonds[i] === bond && tones[i] === 3 && tones[i + 1] === 3) tones[i] = 2;
    }
  }
  return syllables.map((syllable, i) => {
    // Between prosodic words, and early in a run of three or more, the tone depends on the speaker's phrasing.
    const isPair = (first: number): boolean =>
      isThird(first) && isThird(first + 1) && bonds[first] <= BONDS.phrase;
    const uncertain = isPair(i) && (bonds[i] === BONDS.phrase || isPair(i + 1));
    const reading = withTone(syllable.reading, tones[i], uncertain);
    return reading === syllable.reading ? syllable : { ...syllable, reading };
  });
}

function bondAfter({ breakAfter: { level } }: Syllable, endsWord: boolean): number {
  if (level > 0) return level === 1 ? BONDS.phrase : BONDS.none;
  return endsWord ? BONDS.prosodicWord : BONDS.word;
}

function withTone(reading: Reading, tone: Tone | null, uncertain: boolean): Reading {
  if (tone === reading.tone && !uncertain) return reading;
  const changed: Reading = { ...reading, tone, origin: 'auto' };
  if (!uncertain) return changed;
  const other = numberedPinyin({ ...reading, tone: tone === 2 ? 3 : 2 });
  return { ...changed, alternatives: [other, ...(reading.alternatives ?? [])] };
}

function toneOfYiOrBu(syllables: readonly Syllable[], index: number): Tone | null {
  const { reading, breakAfter } = syllables[index];
  const isYi = reading.hanzi === '一' && reading.tone === 1;
  const isBu = reading.hanzi === '不' && reading.tone === 4;
  const next = syllables[index + 1]?.reading;
  if (!(isYi || isBu) || !next?.tone || breakAfter.punctuation || breakAfter.level > 2) return null;
  const previous = syllables[index - 1];
  const before = previous && !previous.breakAfter.punctuation ? previous.reading.hanzi : '';
  const repeats =
    before !== '' && before === next.hanzi && syllables[index - 2]?.reading.hanzi !== reading.hanzi;
  if (repeats && !DIGIT.test(before) && before !== '不') return 5;
  const beforeFalling = next.citationTone === 4 || /[个個]/.test(next.hanzi);
  if (isBu) return beforeFalling ? 2 : null;
  const counts = /[百千万萬亿億]/.test(next.hanzi) && before !== '十' && before !== '第';
  const keepsFirstTone =
    [BEFORE_ORDINAL_YI, ENDS_WITH_YI, DIGIT].some((pattern) => pattern.test(before)) ||
    [AFTER_ORDINAL_YI, DIGIT, /十/].some((pattern) => pattern.test(next.hanzi));
  if (keepsFirstTone && !counts) return null;
  return beforeFalling ? 2 : 4;
}
