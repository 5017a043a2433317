import { plainFinal } from '../mandarin/inventory';

/** How a sound is made. Boundaries between the same two manners look alike, and labs treat them alike. */
export type Manner =
  | 'pause'
  | 'stop'
  | 'aspirate'
  | 'affricate'
  | 'fricative'
  | 'nasal'
  | 'liquid'
  | 'glide'
  | 'vowel'
  | 'coda'
  | 'unknown';

export interface InitialSound {
  manner: Manner;
  place: string;
  /** One a state. Initials that share a phone share most of what is known about it. */
  phones: string[];
}

export const CLOSURE = 'closure';
export const GLOTTAL_ONSET = 'glottal';

const initial = (manner: Manner, place: string, phones: string): InitialSound => ({
  manner,
  place,
  phones: phones.split(' '),
});

export const INITIAL_SOUNDS: Readonly<Record<string, InitialSound>> = {
  b: initial('stop', 'lips', 'closure closure burst'),
  d: initial('stop', 'ridge', 'closure closure burst'),
  g: initial('stop', 'velum', 'closure closure burst'),
  p: initial('aspirate', 'lips', 'closure burst h h'),
  t: initial('aspirate', 'ridge', 'closure burst h h'),
  k: initial('aspirate', 'velum', 'closure burst h h'),
  z: initial('affricate', 'ridge', 'closure s s'),
  zh: initial('affricate', 'retroflex', 'closure sh sh'),
  j: initial('affricate', 'palate', 'closure x x'),
  c: initial('affricate', 'ridge', 'closure s s h'),
  ch: initial('affricate', 'retroflex', 'closure sh sh h'),
  q: initial('affricate', 'palate', 'closure x x x'),
  f: initial('fricative', 'lips', 'f f f'),
  s: initial('fricative', 'ridge', 's s s'),
  sh: initial('fricative', 'retroflex', 'sh sh sh'),
  x: initial('fricative', 'palate', 'x x x'),
  h: initial('fricative', 'velum', 'h h h'),
  m: initial('nasal', 'lips', 'm m m'),
  n: initial('nasal', 'ridge', 'n n n'),
  l: initial('liquid', 'ridge', 'l l l'),
  r: initial('liquid', 'retroflex', 'r r r'),
};

/** E is the front mid vowel, @ the central one, A the back open one, and -n and -ng are codas. */
const FINAL_PHONES: Readonly<Record<string, string>> = {
  a: 'a a a a',
  o: 'u o o o',
  e: 'e e e @',
  ai: 'a a E E',
  ei: 'E E i i',
  ao: 'A A A o',
  ou: '@ o o u',
  an: 'a a a -n -n',
  en: '@ @ -n -n',
  ang: 'A A A -ng -ng',
  eng: 'e e -ng -ng',
  ong: 'o o -ng -ng',
  er: '@ a er er',
  ii: 'ii ii ii',
  iii: 'iii iii iii',
  i: 'i i i',
  ia: 'i E a a',
  io: 'i @ o o',
  ie: 'i i E E',
  iao: 'i E A A o',
  iou: 'i @ o u',
  ian: 'i E E -n -n',
  in: 'i i -n -n',
  iang: 'i E A -ng -ng',
  ing: 'i i -ng -ng',
  iong: 'v o -ng -ng',
  u: 'u u u',
  ua: 'u A a a',
  uo: 'u o o o',
  uai: 'u A a E E',
  uei: 'u @ E i',
  uan: 'u A a -n -n',
  uen: 'u @ -n -n',
  uang: 'u A A -ng -ng',
  ueng: 'u e -ng -ng',
  v: 'v v v',
  ve: 'v v E E',
  van: 'v E E -n -n',
  vn: 'v v -n -n',
  m: 'm m m',
  n: '-n -n -n',
  ng: '-ng -ng -ng',
};

const PHONES_BY_FAMILY: Readonly<Record<string, string>> = {
  closure: 'closure',
  noise: 'burst h f',
  sibilant: 's sh x',
  murmur: 'm n -n -ng',
  approximant: 'l r glottal',
  close: 'i u v ii iii',
  open: 'a A o e E @ er',
};

const FAMILY_OF_PHONE = new Map(
  Object.entries(PHONES_BY_FAMILY).flatMap(([family, phones]) =>
    phones.split(' ').map((phone) => [phone, family]),
  ),
);

export const PHONES: readonly string[] = [...FAMILY_OF_PHONE.keys()];
export const MODELLED_FINALS: readonly string[] = Object.keys(FINAL_PHONES);

export function familyOf(phone: string): string {
  return FAMILY_OF_PHONE.get(phone) ?? phone;
}

/** Empty for a final that Mandarin does not have. Erhua drops a coda and curls the end of the vowel. */
export function phonesOfFinal(final: string): string[] {
  const plain = plainFinal(final);
  if (!Object.hasOwn(FINAL_PHONES, plain)) return [];
  const phones = FINAL_PHONES[plain].split(' ');
  if (plain === final) return phones;
  return [...phones.filter((phone) => !isCoda(phone)).slice(0, 3), 'er', 'er'];
}

export function isCoda(phone: string): boolean {
  return phone.startsWith('-');
}

/** Whether a final with no initial before it opens with y or w rather than with the glottis. */
export function opensWithGlide(final: string): boolean {
  return /^[iuv]/.test(final);
}
