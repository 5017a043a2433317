const ACCENTS: Partial<Record<string, string>> = {
  '"': '\u0308',
  "'": '\u0301',
  '`': '\u0300',
  '^': '\u0302',
  '~': '\u0303',
};

/** Those of Praat's backslash trigraphs that pinyin and Mandarin IPA need. */
const SYMBOLS = new Map(
  Object.entries({
    ng: 'ŋ',
    sw: 'ə',
    sr: 'ɚ',
    's.': 'ʂ',
    'z.': 'ʐ',
    't.': 'ʈ',
    'r.': 'ɻ',
    cc: 'ɕ',
    nj: 'ɲ',
    yt: 'ʎ',
    ht: 'ɥ',
    '?g': 'ʔ',
    '^h': 'ʰ',
    '^j': 'ʲ',
    '^w': 'ʷ',
    as: 'ɑ',
    ef: 'ɛ',
    ct: 'ɔ',
    rh: 'ɤ',
    hs: 'ʊ',
    ic: 'ɪ',
    'i-': 'ɨ',
    ':f': 'ː',
    gs: 'ɡ',
    '|v': '\u0329',
    '-^': '\u0304',
    "'^": '\u0301',
    'v^': '\u030c',
    '`^': '\u0300',
    '-5': '˥',
    '-4': '˦',
    '-3': '˧',
    '-2': '˨',
    '-1': '˩',
  }),
);

/** Turns n\u"3 into nü3. A trigraph that is not known stays as written. */
export function withoutTrigraphs(label: string): string {
  return label.replace(/\\(.)(.)/g, (whole, first: string, second: string) => {
    const accent = /[aeiou]/i.test(first) ? ACCENTS[second] : undefined;
    return SYMBOLS.get(first + second) ?? (accent ? (first + accent).normalize() : whole);
  });
}
