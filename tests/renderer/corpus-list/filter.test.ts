import { expect, it } from 'vitest';
import type { UtteranceSummary } from '@core/corpus/summary';
import { filterSummaries, NO_FILTER } from '@renderer/corpus-list/filter';

const summary = (id: string, text: string, pinyin: string, rest = {}) =>
  ({
    id,
    text,
    pinyin,
    tones: pinyin.replace(/\D/g, ''),
    notes: '',
    speaker: 'A',
    status: 'todo',
    ...rest,
  }) as UtteranceSummary;
const CORPUS = [
  summary('u-a', '你好', 'ni2 hao3'),
  summary('u-b', '绿色的海', 'lv4 se4 de5 hai3', { notes: 'Creaky (end)', status: 'flagged' }),
  summary('0023', '小号', 'xiao3 hao4', { speaker: 'B' }),
];
const found = (filter: object) => filterSummaries(CORPUS, { ...NO_FILTER, ...filter }).map(({ id }) => id);

it.each([
  ['好', ['u-a']],
  ['hao', ['u-a', '0023']],
  ['hao4', ['0023']],
  ['NiHao', ['u-a']],
  ['ni2 hao3', ['u-a']],
  ['hǎo', ['u-a']],
  ['lüse', ['u-b']],
  ['ｈａｉ', ['u-b']],
  ['iao', []],
  ['2-3', ['u-a']],
  ['T4T4', ['u-b']],
  ['4+0', ['u-b']],
  ['23', ['u-a', '0023']],
  ['creaky (', ['u-b']],
])('the query %s', (query, ids) => {
  expect(found({ query })).toEqual(ids);
});

it('filters combine with the query', () => {
  expect(found({ show: 'flagged' })).toEqual(['u-b']);
  expect(found({ query: 'hao', speaker: 'B' })).toEqual(['0023']);
});
