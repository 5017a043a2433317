import { FINALS, INITIALS, SYLLABIC_NASALS } from './inventory';

/** One toneless syllable, in the forms that a Reading stores. */
export interface Spelling {
  pinyin: string;
  initial: string;
  final: string;
}

const ONSET = new RegExp(`^(${[...INITIALS, 'y', 'w'].sort((a, b) => b.length - a.length).join('|')})?(.*)$`);
const FULL_FINALS = new Map(Object.entries({ iu: 'iou', ui: 'uei', un: 'uen', ue: 've' }));
const SHORT_FINALS = new Map(Object.entries({ iou: 'iu', uei: 'ui', uen: 'un', ii: 'i', iii: 'i' }));

/**
 * Reads lower-case letters (v for ü) in either convention: you or iou, gui or guei, ju or jv, zi or zii.
 * Any initial may take any final, as transcribers of accented speech need. Null if it is no syllable.
 */
export function spell(letters: string): Spelling | null {
  const plain = spellPlain(letters);
  if (plain || !letters.endsWith('r')) return plain;
  const stem = spellPlain(letters.slice(0, -1));
  return stem && !stem.final.endsWith('r') ? withErhua(stem) : null;
}

export function withErhua<T extends Spelling>(spelling: T): T {
  return { ...spelling, pinyin: `${spelling.pinyin}r`, final: `${spelling.final}r` };
}

export function hasErhua({ pinyin }: Spelling): boolean {
  return pinyin !== 'er' && pinyin.endsWith('r');
}

function spellPlain(letters: string): Spelling | null {
  if (SYLLABIC_NASALS.includes(letters)) {
    return { pinyin: letters, initial: letters[0] === 'h' ? 'h' : '', final: letters.replace(/^h/, '') };
  }
  const [, onset = '', rest = ''] = ONSET.exec(letters) ?? [];
  const final = fullFinal(onset, rest);
  if (!/^[aeiouv]/.test(rest) || !FINALS.includes(final)) return null;
  const initial = onset === 'y' || onset === 'w' ? '' : onset;
  return { pinyin: standardSpelling(initial, final), initial, final };
}

function fullFinal(onset: string, rest: string): string {
  let final = /^[jqxy]$/.test(onset) ? rest.replace(/^u/, 'v') : rest;
  if (onset === 'y' && !/^[iv]/.test(final)) final = `i${final}`;
  if (onset === 'w' && !final.startsWith('u')) final = `u${final}`;
  if (/^i{1,3}$/.test(final)) {
    if (/^[zcs]$/.test(onset)) return 'ii';
    if (/^([zcs]h|r)$/.test(onset)) return 'iii';
    return final === 'i' ? final : '';
  }
  return FULL_FINALS.get(final) ?? final;
}

function standardSpelling(initial: string, final: string): string {
  if (/^[jqx]$/.test(initial) && final.startsWith('v')) return `${initial}u${final.slice(1)}`;
  if (initial) return initial + (SHORT_FINALS.get(final) ?? final);
  if (['i', 'in', 'ing'].includes(final)) return `y${final}`;
  if (final === 'u') return 'wu';
  return final.replace(/^i/, 'y').replace(/^u/, 'w').replace(/^v/, 'yu');
}
