import { Converter } from 'opencc-js/t2cn';
import { pinyin, segment } from 'pinyin-pro';
import type { Reading } from '../corpus/schema';
import { UNNAMED_READING } from '../corpus/utterance';
import { AMBIGUOUS_ALONE, FULL_ZI_HOSTS, NEUTRAL_ENDINGS } from './lexicon';
import { appendPinyin, readingOf, type WrittenSyllable } from './pinyin';

/** A hanzi in its context, in citation tone. */
export interface Entry {
  simplified: string;
  reading: Reading;
  endsWord: boolean;
}

const LOOKUP = { toneType: 'num', toneSandhi: false } as const;
const segmenter = new Intl.Segmenter('zh', { granularity: 'word' });
let converters: Record<'standard' | 'taiwan', (text: string) => string> | undefined;

/** Readings and word ends for a run of hanzi. `wordLengths` is the text’s own segmentation, if any. */
export function lookUp(hanzi: readonly string[], wordLengths?: readonly number[]): Entry[] {
  const characters = simplified(hanzi);
  const text = characters.join('');
  const spellings = pinyin(text, { ...LOOKUP, type: 'array' });
  const inPhrase = segment(text, LOOKUP).flatMap(({ origin }) =>
    [...origin].map(() => [...origin].length > 1),
  );
  const lengths = wordLengths ?? [...segmenter.segment(text)].map((word) => [...word.segment].length);
  const entries: Entry[] = [];
  for (const length of lengths) {
    const first = entries.length;
    for (let i = first; i < first + length; i++) {
      const aligned = spellings.length === characters.length ? spellings[i] : pinyin(characters[i], LOOKUP);
      const context = { characters, index: i, place: i - first, length, inPhrase: inPhrase[i] };
      const [best, ...alternatives] = choices(aligned, context);
      const reading = { ...parsed(best), hanzi: hanzi[i], ...(alternatives.length > 0 && { alternatives }) };
      entries.push({ simplified: characters[i], reading, endsWord: i === first + length - 1 });
    }
  }
  return entries;
}

function simplified(hanzi: readonly string[]): string[] {
  converters ??= {
    standard: Converter({ from: 't', to: 'cn' }),
    taiwan: Converter({ from: 'tw', to: 'cn' }),
  };
  const text = hanzi.join('');
  // The Taiwan table also turns 著 into 着, which is right only for traditional text.
  const converted = converters.standard(text) === text ? hanzi : [...converters.taiwan(text)];
  return [...(converted.length === hanzi.length ? converted : hanzi)];
}

interface Context {
  characters: readonly string[];
  index: number;
  /** The character's place in its word, from 0, and the word's length. */
  place: number;
  length: number;
  /** The dictionary knows a phrase around it. */
  inPhrase: boolean;
}

/** The likeliest reading first; any others send the syllable to review. */
function choices(
  spelling: string,
  { characters, index, place, length, inPhrase }: Context,
): readonly string[] {
  const hanzi = characters[index];
  const neutral = spelling.replace(/\d$/, '5');
  if (place > 0 && NEUTRAL_ENDINGS.has(characters[index - 1] + hanzi)) return [neutral];
  if (inPhrase) return [spelling];
  if (hanzi === '子' && index > 0 && place === length - 1 && !FULL_ZI_HOSTS.includes(characters[index - 1])) {
    return length > 1 ? ['zi5'] : ['zi5', 'zi3'];
  }
  const followsVerbOrAdverb = index > 0 && index < characters.length - 1 && (length === 1 || place > 0);
  if (hanzi === '得' && followsVerbOrAdverb && length !== 2) {
    return /[我你他她们就还总都也]/.test(characters[index - 1]) ? ['dei3', 'de2', 'de5'] : ['de5', 'de2'];
  }
  if (hanzi === '地' && followsVerbOrAdverb && (length === 1 || place >= 2)) return ['de5', 'di4'];
  if (hanzi === '只' && /[一两三四五六七八九十几这那每]/.test(characters[index - 1] ?? '')) return ['zhi1'];
  const others = length === 1 ? (AMBIGUOUS_ALONE.get(hanzi) ?? []) : [];
  return [...new Set([spelling.replace(/0$/, '5'), ...others])];
}

/** Unnamed for a character that the dictionary lacks. */
function parsed(spelling: string): Reading {
  const syllables: WrittenSyllable[] = [];
  return appendPinyin(syllables, spelling) ? readingOf(syllables[0], 'auto') : UNNAMED_READING;
}
