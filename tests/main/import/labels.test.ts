import { expect, test } from 'vitest';
import { imported, intervals, recording, spelled, textGrid, timed } from '../../support/sources';

async function labelled(files: Record<string, string>, options = {}) {
  const { read, report } = await imported({ 'a.wav': recording(), ...files }, options);
  return { ...read('a'), report };
}

const htk = (text: string, unitsPerS = 1e7, separator = ' ') =>
  intervals(text)
    .map((it) => [it.startS * unitsPerS, it.endS * unitsPerS, it.text].join(separator))
    .join('\n');

const PHONES = '0 sil 0.25 n 0.5 i2 0.75 h 1 ao3 1.25 sp1 1.5 uanr2 1.75';
const FULL_CONTEXT = PHONES.replace(/[a-z]\w*/g, 'x^x-$&+x=x@/A:1');

test.each([
  ['DataBaker', { 'a.interval': textGrid({ 'a.interval': PHONES }) }],
  ['HTK', { 'a.lab': htk(PHONES) }],
  ['HTK in seconds', { 'a.lab': htk(PHONES, 1) }],
  ['a master label file', { 'all.mlf': `#!MLF!#\n"*/a.lab"\n${htk(PHONES)}\n.\n` }],
  ['HTS', { 'a.lab': htk(FULL_CONTEXT) }],
  [
    'Audacity with decimal commas',
    { 'a.txt': `${htk(PHONES, 1, '\t').replaceAll('.', ',')}\n\\\t100\t200\n` },
  ],
  ['a label table with a title', { 'a.csv': `Labels\n\nfrom;to;label\n${htk(PHONES, 1, ';')}` }],
  ['y and w as initials', { 'a.lab': htk(PHONES.replace('uanr2', 'w 1.625 an2 1.6875 r5')) }],
  [
    "MFA's pinyin",
    { 'a.TextGrid': textGrid({ phones: PHONES.replace('sp1', '_').replace('uanr2', 'ua2 1.6 n 1.7 r') }) },
  ],
  [
    'syllables and finals with tiny gaps',
    {
      'a.TextGrid': textGrid({
        x: '0.25 ní 0.75 _ 0.7502 hǎo 1.25 _ 1.5 wánr 1.75',
        y: '0.5 i2 0.75 _ 1 ao3 1.25',
      }),
    },
  ],
  [
    'a table of syllables',
    {
      's.csv':
        'end,pinyin,utterance,start,final_start\n0.75,ni2,a,0.25,0.5\n1.25,hao3,a,0.75,1\n1.75,wanr2,a,1.5,1.5',
    },
  ],
])('times syllables from %s', async (_, files) => {
  const utterance = await labelled({ ...files, text: 'a 你好玩儿' });
  expect([spelled(utterance), timed(utterance)]).toEqual([
    '你ni2 好hao3 玩儿wanr2',
    '0.25/0.5/0.75 0.75/1/1.25 1.5/1.5/1.75',
  ]);
  expect([...utterance.report.warnings, ...utterance.report.problems]).toEqual([]);
});

test("MFA's IPA is grouped by vowel, and the words say where an n belongs", async () => {
  const utterance = await labelled({
    'a.TextGrid': textGrid({
      'Li - words': '0 _ 0.1 可以 0.4 翻译 0.8 <unk> 0.9 电脑 1.4',
      'Li - phones':
        '0 _ 0.1 kʰ 0.2 o˨˩˦ 0.3 i˨˩˦ 0.4 f 0.5 a˥ 0.6 n 0.7 i˥˩ 0.8 spn 0.9 tʲ 1 e˥˩ 1.1 n 1.2 n 1.3 aw˨˩˦ 1.4',
    }),
  });
  expect(spelled(utterance)).toBe('可ke2 以yi3 翻fan1 译yi4 电dian4 脑nao3');
  expect(timed(utterance)).toBe('0.1/0.2/0.3 0.3/0.3/0.4 0.4/0.5/0.7 0.7/0.7/0.8 0.9/1/1.2 1.2/1.3/1.4');
});

test('IPA alone gives pinyin', async () => {
  const phones =
    'ʈʂ o˥˥ ŋ ɕ j u˥˥ ŋ ɕʷ e˧˥ p w o˧˥ ʔ o˥˩ ɻ ʐ̩˥˩ ts z̩˩ l w ə˥˩ n ɲ ow˧˥ tɕ y˥ n xʷ a˧˥ ŋ'.split(' ');
  const tier = `${phones.map((phone, i) => `${i / 20} ${phone}`).join(' ')} ${phones.length / 20}`;
  expect(spelled(await labelled({ 'a.TextGrid': textGrid({ p: tier }) }))).toBe(
    'zheng1 xiong1 xue2 bo2 er4 ri4 zi5 lun4 niu2 jun1 huang2',
  );
});

test('a word sets only its outer boundaries, and unused tiers are kept', async () => {
  const utterance = await labelled({
    'a.TextGrid': textGrid({ w: '0.1 北京 0.6 大学生 1.3', notes: '0 咳嗽 1 _ 2' }),
  });
  expect(timed(utterance)).toBe('0.1/-/- -/-/0.6 0.6/-/- -/-/- -/-/1.3');
  expect(utterance.text).toBe('北京大学生');
  expect(utterance.extraTiers.at(-1)).toEqual({
    name: 'notes',
    kind: 'interval',
    items: intervals('0 咳嗽 1'),
  });
});

test('trigraphs, English phones, nuclei and breaks are read', async () => {
  const utterance = await labelled({
    'a.TextGrid': textGrid({
      a: '0.1 n 0.2 \\u"3 0.4 OW1 0.5 K 0.6 EY1 0.7 l 0.8 e5 0.9',
      调核: '0.25 x 0.35',
      b: '0.1 #2 0.4',
    }),
  });
  expect(spelled(utterance)).toBe('nv3 OW1 K EY1 le5');
  expect(utterance.syllables[0]).toMatchObject({
    nucleus: { span: { startS: 0.25, endS: 0.35 } },
    breakAfter: { level: 2 },
  });
  expect(utterance.syllables[1].reading).toMatchObject({ language: 'other', tone: null });
});

test('the user can choose the tier', async () => {
  const files = { 'a.TextGrid': textGrid({ first: '0.1 ma1 0.5', second: '0.2 ma4 0.6' }) };
  expect(spelled(await labelled(files))).toBe('ma1');
  const chosen = await labelled(files, { tiers: { syllables: 'second' } });
  expect([spelled(chosen), chosen.extraTiers[0].name]).toEqual(['ma4', 'first']);
});

test('where transcript and labels differ in tone, the other goes to review', async () => {
  const { syllables } = await labelled({ 'a.txt': 'ni3 hao3', 'a.lab': htk('0 ni2 0.5 hao3 1') });
  expect(syllables[0].reading).toMatchObject({ tone: 3, alternatives: ['ni2'] });
});

test('labels and F0 of another recording are refused, and the rest is imported', async () => {
  const utterance = await labelled({
    'a.lab': htk('0 ni3 9'),
    'a.f0.csv': 'time,f0\n0,5.3\n0.01,5.4',
    'a.txt': '你',
  });
  expect(utterance.report.problems.map(({ cause }) => cause)).toEqual([
    'it has a label at 9 s, but the recording lasts 2 s',
    'its value 5.3 at 0 s is not an F0 in Hz',
  ]);
  expect([spelled(utterance), utterance.pitch]).toEqual(['你ni3', null]);
});

test.each([
  ['a.f0.csv', 'time,f0\n0,0\n0.01,200.5\n0.02,210\n0.03,0'],
  ['a.csv', 'Speaker 1;;\n;;\nF0 (Hz);note;Time (ms)\n--undefined--;;0\n200,5;;10\n210;;20\nNaN;;30'],
  ['a.csv', '"time","f0"\r\n(s),(Hz)\r\n"0,01","200,5"\r\n"0,02",210\r\n'],
  ['a.PitchTier', '0.01\t200.5\n0.02\t210\n'],
  ['a.f0_ascii', '150 0 1 0\n200.5 1 2 1\n210 1 2 1\n0 0 1 0\n'],
])('reads F0 from %s', async (name, text) => {
  const { pitch } = await labelled({ [name]: text });
  expect([pitch?.origin, pitch?.f0Hz.length, pitch?.f0Hz.slice(0, 5)]).toEqual([
    'imported',
    201,
    [0, 200.5, 210, 0, 0],
  ]);
});

test('PAC commands go to the syllables that they act on', async () => {
  const pac = `a${'\n'.repeat(6)}200\n1\n2\n90.5\n0.01\n0.0\n0${'\n'.repeat(8)}-0.2 2 0.4 2\n0.05 0.3 0.25 20\n1.5 1.8 0.1 25\n`;
  const utterance = await labelled({ 'a.PAC': pac, 'a.lab': htk('0 sil 0.125 ma1 0.5 ma5 0.75') });
  expect(utterance).toMatchObject({
    baseline: { hz: 90.5, origin: 'imported' },
    constants: { alphaPerS: 2, betaPerS: 20, gamma: 1 },
    phraseCommands: [{ onsetS: -0.2, amplitude: 0.4 }],
    syllables: [
      { toneCommands: { items: [{ onsetS: 0.05, offsetS: 0.3, amplitude: 0.25 }] } },
      { toneCommands: { items: [] } },
    ],
    looseToneCommands: [{ onsetS: 1.5, ratePerS: 25 }],
  });
});
