import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NewerFormatError } from '@core/errors';
import { UNNAMED_READING } from '@core/corpus/utterance';
import { InputError } from '@core/errors';
import { AccuracyMeter } from '@core/generation/accuracy';
import { exampleOf } from '@core/generation/example';
import { voicedByPhone } from '@core/generation/frames';
import { predict, trainModel } from '@core/generation/model';
import { parseModel, serializeModel } from '@core/generation/model-file';
import { DEFAULT_TRAIN_OPTIONS, METHOD_NAMES } from '@core/generation/options';
import { scriptOf } from '@core/generation/script';
import { ruleSpeaker, seeds, timedUtterance, withContour } from '../../support/intonation';
import { withLabels } from '../../support/labelled';

const fixture = (name: string) => readFileSync(`tests/fixtures/models-v1/${name}.json`, 'utf8');
const expected = JSON.parse(fixture('expected'));

describe.each(METHOD_NAMES)('%s', (method) => {
  const kept = parseModel(fixture(method));

  it('opens its version 1 model, and predicts as it did', () => {
    const { f0Hz } = predict(kept, scriptOf(timedUtterance(expected.spoken)));
    expect([...f0Hz].filter((_, i) => i % expected.everyFrames === 0)).toEqual(
      expected.f0Hz[method].map((hz: number) => expect.closeTo(hz, 1.5)),
    );
    expect(parseModel(serializeModel(kept))).toEqual(kept);
  });

  it('gives a value throughout every final, whatever the text and timing', () => {
    const syllable = fc.record({
      pinyin: fc.constantFrom('ma1', 'a2', 'shi3', 'nar4', 'de5', 'n2'),
      initialS: fc.constantFrom(0.001, 0.05, 0.4),
      finalS: fc.constantFrom(0.002, 0.02, 0.2, 3),
      level: fc.constantFrom(0, 1, 2, 3, 4),
      pauseS: fc.constantFrom(0, 0, 0.25, 2),
    });
    const holds = fc.property(
      fc.array(syllable, { minLength: 1, maxLength: 6 }),
      fc.boolean(),
      (spoken, unnamed) => {
        const text = timedUtterance(spoken);
        const script = scriptOf(
          unnamed ? withLabels(text, 0, { reading: UNNAMED_READING, finalStart: null }) : text,
        );
        const f0Hz = voicedByPhone(script, predict(kept, script).f0Hz);
        const inFinals = script.syllables.flatMap((it) => [
          ...f0Hz.subarray(Math.round(100 * it.finalStartS + 1e-6), Math.round(100 * it.endS - 1e-6) + 1),
        ]);
        expect(inFinals.filter((hz) => !(hz >= 30 && hz <= 1500))).toEqual([]);
      },
    );
    fc.assert(holds, { numRuns: 40 });
  });

  it.each(['boosted', 'single'] as const)('learns something sound from one steady syllable (%s)', (trees) => {
    const utterance = withContour(timedUtterance(['a1']), () => Math.log(200), 0);
    const example = { ...exampleOf(utterance), logBaseline: Math.log(150) };
    example.labels[0].commands = [{ onsetS: 0.3, offsetS: 0.6, amplitude: 0.32 }];
    const model = parseModel(
      serializeModel(trainModel(method, [example], { ...DEFAULT_TRAIN_OPTIONS, trees })),
    );
    expect(Math.abs(predict(model, example.script).f0Hz[50] / 200 - 1)).toBeLessThan(0.1);
    const other = predict(model, exampleOf(ruleSpeaker(1)).script).f0Hz;
    expect(other.filter((hz) => !(hz > 50 && hz < 600))).toHaveLength(0);
  });
});

it('learns from two speakers at once, and speaks in the voice of each', () => {
  const voices = [{ speaker: 'high' }, { speaker: 'low', baselineHz: 80, range: 0.6 }];
  const examples = seeds(50).map((seed) => exampleOf(ruleSpeaker(seed, voices[Number(seed > 30)])));
  const model = trainModel('rules', examples, DEFAULT_TRAIN_OPTIONS);
  for (const voice of voices) {
    const example = exampleOf(ruleSpeaker(400, voice));
    expect(
      new AccuracyMeter().add(example, predict(model, example.script, voice).f0Hz).result()!.rmseSt,
    ).toBeLessThan(0.8);
  }
  expect(predict(model, examples[0].script, { speaker: 'stranger' })).toEqual(
    predict(model, examples[0].script, voices[0]),
  );
});

it('measures accuracy within the finals, in Hz and semitones', () => {
  const example = exampleOf(
    withContour(timedUtterance(['ma1', 'ma1']), (_, i) => Math.log([100, 200][i]), 0),
  );
  const result = (predictedHz: (hz: number) => number) =>
    new AccuracyMeter()
      .add(
        example,
        example.logF0.map((it) => predictedHz(Math.exp(it))),
      )
      .result();
  expect(result((hz) => 2 * hz)).toEqual({
    rmseHz: expect.closeTo(158.11),
    rmseSt: expect.closeTo(12),
    correlation: expect.closeTo(1),
    frameCount: 40,
  });
  expect(result((hz) => 300 - hz)!.correlation).toBeCloseTo(-1);
  expect(result(() => 150)!.correlation).toBeNull();
});

describe('a model file', () => {
  const changed = (change: (model: ReturnType<typeof JSON.parse>) => unknown) => {
    const model = JSON.parse(fixture('direct'));
    change(model);
    return () => parseModel(JSON.stringify(model));
  };

  it('of a newer version is refused', () => {
    expect(changed((it) => (it.formatVersion = 2))).toThrow(NewerFormatError);
  });

  it('that is damaged is refused with the cause', () => {
    expect(() => parseModel(fixture('direct').slice(0, 500))).toThrow(/not JSON/);
    expect(() => parseModel('null')).toThrow(/not a model file/);
    expect(changed((it) => (it.method = 'jema'))).toThrow(/^parameters\./);
    expect(changed((it) => (it.voices = []))).toThrow(InputError);
    expect(changed((it) => (it.parameters.level[0][0].no = 0))).toThrow(
      /parameters\.level\.0: the tree is broken/,
    );
    expect(changed((it) => it.parameters.level[0].pop())).toThrow(/the tree is broken/);
  });
});
