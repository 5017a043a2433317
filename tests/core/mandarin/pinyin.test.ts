import fc from 'fast-check';
import { pinyin as dictionaryPinyin } from 'pinyin-pro';
import { expect, test } from 'vitest';
import { numberedPinyin } from '@core/corpus/utterance';
import { InputError } from '@core/errors';
import { alignSequences } from '@core/mandarin/align-sequences';
import { SYLLABLES } from '@core/mandarin/inventory';
import { markedPinyin, parsePinyin } from '@core/mandarin/pinyin';

const read = (text: string) => parsePinyin(text, 'manual').map(numberedPinyin).join(' ');

test.each([
  ['ni3hao3', 'ni3 hao3'],
  ['Nǐhǎo', 'ni3 hao3'],
  ['ＮＩ３　ＨＡＯ３', 'ni3 hao3'],
  ['nv3 nü3 nu:3 nǚ lue4 lüe4 jü1 jv1', 'nv3 nv3 nv3 nv3 lve4 lve4 ju1 ju1'],
  ['ma0 ma5 ma', 'ma5 ma5 ma5'],
  ['hua1 r5 huar1 huār hua1r', 'huar1 huar1 huar1 huar1'],
  ['nǚér zhèr', 'nv3 er2 zher4'],
  ["xī'ān xiān fāngàn fāng'àn", 'xi1 an1 xian1 fan1 gan4 fang1 an4'],
  ['ng2 m2 hm5 ń', 'ng2 m2 hm5 n2'],
  ['iou3 uei4 uen2 liou2 guei4 luen2 i1 u3 v2 van2', 'you3 wei4 wen2 liu2 gui4 lun2 yi1 wu3 yu2 yuan2'],
  ['zii4 shiii4', 'zi4 shi4'],
])('reads %s', (written, standard) => {
  expect(read(written)).toBe(standard);
});

test('splits initials from finals as DataBaker does', () => {
  const parts = parsePinyin('wai4 you3 jun1 zi4 shi4 ri4 yong4 wanr2 er2 hng5', 'auto');
  expect(parts.map(({ initial, final }) => `${initial}-${final}`).join(' ')).toBe(
    '-uai -iou j-vn z-ii sh-iii r-iii -iong -uanr -er h-ng',
  );
});

test('6 is a third tone that is spoken as a second', () => {
  expect(parsePinyin('ni6', 'imported')[0]).toMatchObject({ tone: 2, citationTone: 3, origin: 'imported' });
});

test.each(['', 'hoa3', 'ni7', 'r5', 'hello', '你'])('refuses "%s"', (text) => {
  expect(() => parsePinyin(text, 'auto')).toThrow(InputError);
});

test('puts tone marks where the dictionary does', () => {
  const hanzi = '刘贵略女好写我走水论军翁';
  const numbered = dictionaryPinyin(hanzi, { toneType: 'num', toneSandhi: false });
  expect(parsePinyin(numbered, 'auto').map(markedPinyin).join(' ')).toBe(
    dictionaryPinyin(hanzi, { toneSandhi: false }),
  );
});

test('any syllables come back from digits, joined or spaced, and from marks', () => {
  const syllable = fc
    .tuple(fc.constantFrom(...SYLLABLES), fc.integer({ min: 1, max: 5 }))
    .map((it) => it.join(''));
  fc.assert(
    fc.property(fc.array(syllable, { minLength: 1 }), (syllables) => {
      const spaced = syllables.join(' ');
      expect(read(syllables.join(''))).toBe(spaced);
      expect(read(parsePinyin(spaced, 'auto').map(markedPinyin).join("'"))).toBe(spaced);
    }),
  );
});

test('alignment finds the deletions in a list longer than its band', () => {
  const whole = Array.from({ length: 2000 }, (_, i) => i);
  const part = whole.filter((i) => (i < 300 || i >= 450) && i % 97 !== 0);
  const pair = (a: number, b: number) => (a === b ? 0 : 3);
  for (const pairs of [alignSequences(whole, part, { pair }), alignSequences(part, whole, { pair })]) {
    expect(pairs).toHaveLength(whole.length);
    expect(pairs.filter(([a, b]) => a === b)).toHaveLength(part.length);
  }
});
