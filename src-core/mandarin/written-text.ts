import type { Break } from '../corpus/schema';
import { NUMERAL, spellNumeral } from './numerals';

/** One hanzi or one word in another script, with what the text says of the break after it. */
export interface WrittenUnit {
  kind: 'hanzi' | 'foreign';
  text: string;
  /** Where it was written, in UTF-16 units of the text given. */
  offset: number;
  fromDigits: boolean;
  mark: Break['level'] | null;
  punctuation: string;
  spaceAfter: boolean;
  /** It ends a line that is long enough to be a sentence. */
  endsLine: boolean;
}

export const HANZI = /[\p{Unified_Ideograph}\uf900-\ufaff〇]/u;

const MIN_SENTENCE_UNITS = 4;
const LETTER = `(?!${HANZI.source})[\\p{L}\\p{M}]`;
const TOKEN = new RegExp(
  [
    '(?<mark>#[0-4])',
    '(?<noise><[a-z_/]+>|&[a-z]+;|\\[[a-z_]+\\])',
    `(?<hanzi>${HANZI.source})`,
    `(?<numeral>${NUMERAL.source})`,
    `(?<foreign>(?:${LETTER})+(?:['’-](?:${LETTER})+)*)`,
    '(?<space>\\s+)',
    '(?<punctuation>\\p{P})',
  ].join('|'),
  'giu',
);

/** Full-width ASCII and the ideographic space as their plain forms. Every character keeps its place. */
export function halfWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e\u3000]/g, (character) => character.normalize('NFKC'));
}

export function hanziCount(text: string): number {
  return text.match(new RegExp(HANZI, 'gu'))?.length ?? 0;
}

/** AISHELL-3 writes % after a prosodic word and $ after a phrase, and ends every sentence with $. */
export function withStandardMarks(text: string): string {
  if (!/[$＄]\s*$/.test(text)) return text;
  return text
    .replace(/[$＄]\s*$/, '#4')
    .replace(/[$＄]/g, '#2')
    .replace(/[%％]/g, '#1');
}

/** Without break marks, and without the spaces that segment hanzi into words. */
export function plainText(text: string): string {
  const wide = `(?:${HANZI.source}|[\\u3001-\\u303f\\uff01-\\uff0f\\uff1a-\\uff1f])`;
  return text
    .replace(/[#＃][0-4０-４]/g, '')
    .replace(/\s+/g, ' ')
    .replace(new RegExp(`(?<=${wide}) (?=${wide})`, 'gu'), '')
    .trim();
}

/** Numbers come out spelled in hanzi. Tags such as <unk> and [noise] are passed over. */
export function writtenUnits(text: string): WrittenUnit[] {
  const units: WrittenUnit[] = [];
  const plain = halfWidth(text);
  let lineStart = 0;
  for (const { 0: token, index: offset, groups = {} } of plain.matchAll(TOKEN)) {
    const add = (kind: WrittenUnit['kind'], written: string): void => {
      const fromDigits = !!groups.numeral;
      units.push({
        kind,
        text: written,
        offset,
        fromDigits,
        mark: null,
        punctuation: '',
        spaceAfter: false,
        endsLine: false,
      });
    };
    const last = units.at(-1);
    const end = offset + token.length;
    if (groups.hanzi) add('hanzi', token.normalize());
    else if (groups.foreign) add('foreign', token);
    else if (groups.numeral) {
      const after = plain.slice(end, end + 8).replace(/#\d|\s/g, '');
      for (const hanzi of spellNumeral(token, last?.text ?? '', after)) add('hanzi', hanzi);
    } else if (last && groups.mark) last.mark = Number(token[1]) as Break['level'];
    else if (last && groups.punctuation) last.punctuation += text.slice(offset, end);
    else if (last && groups.space) {
      last.spaceAfter = true;
      if (!token.includes('\n')) continue;
      last.endsLine ||= units.length - lineStart >= MIN_SENTENCE_UNITS;
      lineStart = units.length;
    }
  }
  return units;
}
