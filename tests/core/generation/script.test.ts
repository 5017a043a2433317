import { describe, expect, it } from 'vitest';
import type { Utterance } from '@core/corpus/schema';
import { syllableContexts } from '@core/generation/context';
import { exampleOf } from '@core/generation/example';
import { splitForComparison } from '@core/generation/held-out';
import { findWord, scriptOf } from '@core/generation/script';
import { seeds, timedUtterance, withContour } from '../../support/intonation';
import { withLabels } from '../../support/labelled';

const levelsOf = (utterance: Utterance) => scriptOf(utterance).syllables.map(({ breakLevel }) => breakLevel);

describe('a script', () => {
  const paused = timedUtterance([0.03, 0.1, 0.3, 1, 0, 0].map((pauseS) => ({ pinyin: 'ma1', pauseS })));

  it('lets pauses strengthen guessed breaks, but not marked ones', () => {
    const syllables = paused.syllables.map((it) => ({
      ...it,
      breakAfter: { level: 1, origin: 'auto' } as const,
    }));
    expect(levelsOf({ ...paused, syllables })).toEqual([1, 2, 3, 4, 1, 4]);
    expect(levelsOf(paused)).toEqual([0, 0, 0, 0, 0, 4]);
  });

  it('leaves an untimed syllable out without taking it for a pause', () => {
    const { syllables } = scriptOf(
      withLabels(timedUtterance(['ma1', 'ma2', 'ma3']), 1, { start: null, finalStart: null, end: null }),
    );
    expect(syllables.map(({ index, pauseAfterS }) => [index, pauseAfterS])).toEqual([
      [0, 0],
      [2, 0],
    ]);
  });

  it('says what is missing when there is nothing to predict', () => {
    expect(() => scriptOf({ ...paused, syllables: [] })).toThrow(/no syllables/);
    expect(() => scriptOf({ ...paused, syllables: [{ ...paused.syllables[0], end: null }] })).toThrow(
      /no times/,
    );
  });

  it('finds a word by number or by spelling', () => {
    const script = scriptOf(timedUtterance(['jin1', { pinyin: 'tian1', level: 1 }, 'bang4', 'wan3']));
    const wanted = ['1', '2', '3', '0', 'bang4 wan3', 'Wan', 'ban', ''];
    expect(wanted.map((it) => findWord(script, it))).toEqual([0, 1, -1, -1, 1, 1, -1, -1]);
  });

  it('gives each syllable its neighbours and its place, with no tone reaching across a clause', () => {
    const spoken = [
      'ni2',
      { pinyin: 'hao3', level: 3 as const },
      { pinyin: 'ta1', level: 1 as const },
      'shi4',
      'ma5',
    ];
    const contexts = syllableContexts(scriptOf(timedUtterance(spoken)));
    expect(contexts[1]).toMatchObject({
      pairWithPrevious: '2 3',
      nextTone: 'none',
      previousOffsetTarget: 'H',
      onsetTarget: 'L',
    });
    expect(contexts[3]).toMatchObject({
      secondPreviousTone: 'none',
      initialClass: 'fricative',
      syllablesBeforeInPhrase: 1,
      syllablesBeforeInSentence: 3,
      syllablesInWord: 2,
      wordsBeforeInPhrase: 1,
    });
  });
});

it('learns from corrected F0, on its own grid', () => {
  const utterance = withContour(timedUtterance(['ma1']), () => 0);
  const pitch = { ...utterance.pitch!, stepS: 0.005, f0Hz: new Array(170).fill(200) };
  const { logF0 } = exampleOf({
    ...utterance,
    pitch,
    corrections: [{ firstFrame: 100, f0Hz: [100, 100, 0, 0] }],
  });
  expect([39, 49, 50, 51, 52].map((frame) => Math.round(Math.exp(logF0[frame])))).toEqual([
    NaN,
    200,
    100,
    NaN,
    200,
  ]);
});

it('holds out about a fifth, and the same ones as a corpus grows', () => {
  const items = seeds(2000).map((n) => ({ id: String(n).padStart(6, '0'), tones: '14' }));
  const { heldOut, training } = splitForComparison(items);
  expect(heldOut.length / 2000).toBeCloseTo(0.2, 1);
  expect(heldOut.length + training.length).toBe(2000);
  expect(splitForComparison(items.slice(0, 100)).heldOut).toEqual(heldOut.filter(({ id }) => id <= '000100'));
  expect(splitForComparison(training.slice(0, 3)).heldOut).toHaveLength(1);
  expect(splitForComparison([{ ...heldOut[0], tones: '-' }, training[0]]).heldOut).toEqual([training[0]]);
});
