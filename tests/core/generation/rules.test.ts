import { describe, expect, it } from 'vitest';
import { AccuracyMeter } from '@core/generation/accuracy';
import { exampleOf } from '@core/generation/example';
import { predict, trainModel } from '@core/generation/model';
import { CONDITIONS, DEFAULT_TRAIN_OPTIONS, type Condition } from '@core/generation/options';
import { renderContour, renderSound } from '@core/generation/render';
import { phraseCommandsByRule, toneCommandsByRule } from '@core/generation/rules/commands';
import { quantiseDurations } from '@core/generation/rules/durations';
import { PAPER_TABLES, TONES } from '@core/generation/rules/tables';
import { fitTiming } from '@core/generation/rules/timing';
import { lengthS, scriptOf } from '@core/generation/script';
import { median } from '@core/numbers';
import { trackPitch } from '@core/pitch/track';
import { durationOf } from '@core/signal/sound';
import { ruleSpeaker, seeds, soundOf, timedUtterance, TRUE_RULES } from '../../support/intonation';

const near = (values: number[], digits = 3) => values.map((value) => expect.closeTo(value, digits));
const model = trainModel(
  'rules',
  seeds(80).map((seed) => exampleOf(ruleSpeaker(seed))),
  DEFAULT_TRAIN_OPTIONS,
);
if (model.method !== 'rules') throw new Error('not a rules model');

describe("the paper's tables", () => {
  it.each([
    ['ma1', [0.1], [0.25]],
    ['ma1', [0.33], [0.35]],
    ['ma1', [0.9], [0.45]],
    ['ma2', [-0.12, 0.55], [-0.1, 0.6]],
    ['ma2', [-0.3, 0.35], [-0.25, 0.4]],
    ['ma2', [-0.5, 0], [-0.4, 0.2]],
    ['ma3', [-0.3], [-0.25]],
    ['ma3', [-0.5], [-0.45]],
    ['ma3', [-0.6], [-0.65]],
    ['ma4', [0.65, -0.3], [0.7, -0.25]],
    ['ma4', [0.45, -0.6], [0.5, -0.5]],
    ['ma4', [0.1, -1], [0.3, -0.75]],
  ])('Table 1 turns %s with %j into %j', (pinyin, analysed, levels) => {
    const [syllable] = scriptOf(timedUtterance([pinyin])).syllables;
    const commands = toneCommandsByRule({ tables: PAPER_TABLES, timing: fitTiming([]) }, syllable, analysed);
    expect(commands.map(({ amplitude }) => amplitude)).toEqual(levels);
    expect(commands.slice(1).map(({ onsetS }) => onsetS)).toEqual(
      commands.slice(0, -1).map(({ offsetS }) => offsetS),
    );
  });

  it('Table 2 sets time and magnitude from the first final of the phrase', () => {
    // The finals start at 0.45, 0.7, 0.95, 1.2 and 1.45 s.
    const script = scriptOf(timedUtterance(new Array(5).fill({ pinyin: 'ma1', level: 1 })));
    const commands = phraseCommandsByRule(PAPER_TABLES, script, (site) => [0.1, 0.4, 0.02, 0.26, 0.12][site]);
    expect(commands.map(({ amplitude }) => amplitude)).toEqual([0.5, 0.35, 0.25, 0.15]);
    expect(commands.map(({ onsetS }) => onsetS)).toEqual(near([0.15, 0.45, 1, 1.3]));
  });

  it.each([
    [4, [0.15, 0.2, 0.25, 0.3]],
    [3, [0.15, 0.23, 0.23, 0.3]],
    [2, [0.18, 0.18, 0.28, 0.28]],
    [1, [0.23, 0.23, 0.23, 0.23]],
  ] as const)('Table 3 quantises durations to %i levels, and keeps pauses', (levels, durationsS) => {
    const script = scriptOf(
      timedUtterance([0.07, 0.16, 0.2, 0.3].map((finalS) => ({ pinyin: 'ma1', finalS, pauseS: 0.1 }))),
    );
    const { syllables } = quantiseDurations(script, PAPER_TABLES.durationsS[levels]).script;
    expect(syllables.map(lengthS)).toEqual(near([...durationsS]));
    expect(syllables[2].startS - syllables[1].endS).toBeCloseTo(0.1);
  });
});

describe('a speaker with known rules', () => {
  const { timing, tables, logBaseline } = model.parameters;

  it.each(TONES)('gives back the lines and levels of tone %i', (tone) => {
    expect(timing[tone].map(({ interceptS }) => interceptS)).toEqual(
      near(
        TRUE_RULES.lines[tone].map(([at]) => at),
        2,
      ),
    );
    expect(timing[tone].map(({ slope }) => slope)).toEqual(
      near(
        TRUE_RULES.lines[tone].map(([, slope]) => slope),
        1,
      ),
    );
    // A neutral tone never starts a word, so it has no enhanced level.
    if (tone === 5) return;
    expect(tables.amplitudes[tone]).toEqual(
      TRUE_RULES.normal[tone].map((normal) => near(TRUE_RULES.levels.map((it) => it * normal))),
    );
  });

  it('gives back the four phrase settings and Fb', () => {
    const settings = [tables.initialPhrase, ...tables.medialPhrases].flatMap(Object.values);
    expect(settings).toEqual(near([TRUE_RULES.initial, ...TRUE_RULES.medial].flatMap(Object.values)));
    expect(Math.exp(logBaseline)).toBeCloseTo(TRUE_RULES.baselineHz, -0.5);
  });

  it('is predicted closely from new text', () => {
    const meter = new AccuracyMeter();
    for (const example of seeds(10, 500).map((seed) => exampleOf(ruleSpeaker(seed))))
      meter.add(example, predict(model, example.script).f0Hz);
    expect(meter.result()!.rmseSt).toBeLessThan(0.4);
  });
});

describe('the nine conditions', () => {
  const utterance = ruleSpeaker(900, { noise: 0 });
  const render = (condition: Condition, paperTables: boolean) =>
    renderContour(utterance, { kind: 'condition', condition, paperTables }, model);
  const errorSt = (condition: Condition, paperTables: boolean) =>
    new AccuracyMeter().add(exampleOf(utterance), render(condition, paperTables).f0Hz).result()!.rmseSt;

  it("change nothing up to (e) under the speaker's own tables, and only what they name under the paper's", () => {
    for (const condition of CONDITIONS.slice(0, 5)) expect(errorSt(condition, false)).toBeLessThan(0.1);
    const [b, c, d, e] = (['b', 'c', 'd', 'e'] as const).map((condition) => render(condition, true).f0Hz);
    expect(errorSt('b', true)).toBeLessThan(0.01);
    expect(Math.min(errorSt('c', true), errorSt('d', true))).toBeGreaterThan(0.2);
    // Components add in ln F0, so the two changes together are each of them alone.
    expect([...e]).toEqual(near([...b].map((hz, i) => (c[i] * d[i]) / hz)));
  });

  it('have at most 4, 3, 2 and 1 durations from (f) to (i)', () => {
    const counts = CONDITIONS.slice(5).map(
      (condition) =>
        new Set(render(condition, true).script.syllables.map((it) => lengthS(it).toFixed(4))).size,
    );
    expect(counts.slice(2)).toEqual([2, 1]);
    expect(counts[0]).toBeGreaterThan(2);
    expect(counts[1]).toBeLessThanOrEqual(3);
  });

  it('resynthesise (i) with its durations and its contour', () => {
    const rendering = render('i', true);
    const sound = renderSound(utterance, soundOf(utterance), rendering);
    expect(durationOf(sound)).toBeCloseTo(
      rendering.script.syllables.at(-1)!.endS +
        lengthS({ startS: utterance.syllables.at(-1)!.end!.timeS, endS: utterance.audio.sampleCount / 8000 }),
      1,
    );
    const cents = [...trackPitch(sound).f0Hz].flatMap((hz, i) =>
      hz > 0 ? Math.abs(1200 * Math.log2(hz / rendering.f0Hz[i])) : [],
    );
    expect(cents.length).toBeGreaterThan(100);
    expect(median(cents)).toBeLessThan(30);
  });
});
