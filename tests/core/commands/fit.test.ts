import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelContour, syllableErrorsSt } from '@core/commands/contour';
import { fitCommands } from '@core/commands/fit';
import type { Syllable, Tone, Utterance } from '@core/corpus/schema';
import { parseUtterance, serializeUtterance } from '@core/corpus/serialize';
import { toSemitones } from '@core/numbers';
import { seededRandom } from '@core/random';
import {
  framesOfFinal,
  knownCommands,
  timedSyllable,
  utteranceWith,
  withMeasured,
  withTrueCommands,
} from '../../support/known-commands';
import { withLabels } from '../../support/labelled';

const SIGNS = { 1: [1], 2: [-1, 1], 3: [-1], 4: [1, -1] };
const speakerBaseline = { hz: 150, origin: 'auto' } as const;
const known = knownCommands(11, { noise: 0.005 });
const worstErrorSt = (utterance: Utterance) => Math.max(...syllableErrorsSt(utterance).values());

function expectLegal({ reading: { tone }, start, end, toneCommands }: Syllable) {
  if (tone === null) return expect(toneCommands).toBeNull();
  const { items } = toneCommands!;
  if (tone === 5) expect(items.length).toBeLessThanOrEqual(1);
  else
    expect(items.map(({ amplitude }, i) => amplitude * SIGNS[tone][i] >= 0)).toEqual(
      SIGNS[tone].map(() => true),
    );
  for (const { onsetS, offsetS, amplitude } of items) {
    expect(onsetS).toBeGreaterThanOrEqual(start!.timeS - 0.2);
    expect(offsetS).toBeGreaterThan(onsetS);
    expect(offsetS).toBeLessThanOrEqual(end!.timeS + 0.1);
    expect(Math.abs(amplitude)).toBeLessThanOrEqual(1.2);
  }
  if (items.length === 2) expect(items[1].onsetS).toBe(items[0].offsetS);
}

describe('automatic commands', () => {
  it('are legal and can be stored, whatever the F0, the times, the constants and the pinned neighbours', () => {
    const seconds = (min: number, max: number) =>
      fc.integer({ min: min * 1e4, max: max * 1e4 }).map((n) => n / 1e4);
    const syllable = fc.record({
      tone: fc.constantFrom<Tone | null>(1, 2, 3, 4, 5, null),
      gapS: fc.oneof(fc.constant(0), seconds(-0.5, 0.5)),
      initialS: fc.oneof(fc.constant(0), seconds(0, 0.2)),
      finalS: fc.oneof(fc.constant(0), seconds(0, 0.02), seconds(0, 0.6)),
      pinned: fc.constantFrom(false, false, false, true),
    });
    const voice = fc.constantFrom<(random: number) => number>(
      () => 0,
      () => 200,
      (random) => (random < 0.4 ? 0 : 20 + 2000 * random ** 4),
    );
    const constants = fc.record({
      alphaPerS: fc.constantFrom(3, 0.05, 200),
      betaPerS: fc.constantFrom(20, 0.5, 900),
      gamma: fc.constantFrom(0.9, 0.01, 1),
      origin: fc.constant('manual' as const),
    });
    const property = fc.property(
      fc.array(syllable, { maxLength: 45 }),
      voice,
      constants,
      (plans, hzOf, constants) => {
        let timeS = 0;
        const syllables = plans.map(({ tone, gapS, initialS, finalS, pinned }, i): Syllable => {
          const startS = Math.max(0, timeS + gapS);
          timeS = startS + initialS + finalS;
          const items = [{ onsetS: startS - 0.5, offsetS: timeS + 0.5, amplitude: 2 }];
          const toneCommands = pinned ? ({ items, origin: 'manual' } as const) : null;
          return { ...timedSyllable(`s${i}`, tone, [startS, startS + initialS, timeS]), toneCommands };
        });
        const random = seededRandom(1);
        const f0Hz = Array.from({ length: 400 }, () => hzOf(random()));
        const fit = fitCommands({ ...utteranceWith(syllables, f0Hz), constants });
        fit.syllables.forEach((it, i) => (plans[i].pinned ? expect(it).toBe(syllables[i]) : expectLegal(it)));
        expect(parseUtterance(serializeUtterance(fit))).toEqual(fit);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('do not overlap, are rounded, and come out the same when fitted again', () => {
    const fit = fitCommands(known.utterance, { speakerBaseline });
    const timesS = fit.syllables.flatMap((it) =>
      it.toneCommands!.items.flatMap((c) => [c.onsetS, c.offsetS]),
    );
    expect(timesS).toEqual(timesS.toSorted((a, b) => a - b));
    expect(JSON.stringify([fit.phraseCommands, fit.syllables.map((it) => it.toneCommands)])).not.toMatch(
      /\.\d{4}/,
    );
    expect(fitCommands(fit, { speakerBaseline })).toEqual(fit);
  });

  it('leave syllables that have lost their times, their tone or their language', () => {
    let utterance = fitCommands(known.utterance);
    const { reading } = utterance.syllables[0];
    utterance = withLabels(utterance, 1, { start: null });
    utterance = withLabels(utterance, 2, { reading: { ...reading, tone: null } });
    utterance = withLabels(utterance, 3, { reading: { ...reading, language: 'other' } });
    const kept = fitCommands(utterance).syllables.map((it) => it.toneCommands !== null);
    expect(kept.slice(0, 5)).toEqual([true, false, false, false, true]);
    expect(fitCommands({ ...utterance, syllables: [] }).phraseCommands).toEqual([]);
  });

  it('are as good on a 1 ms grid', () => {
    const model = modelContour(withTrueCommands(known), { firstS: 0, stepS: 0.001, count: 6000 })!;
    const fit = fitCommands(utteranceWith(known.utterance.syllables, [...model.f0Hz], 0.001), {
      speakerBaseline,
    });
    expect(worstErrorSt(fit)).toBeLessThan(0.2);
  });
});

describe('what the annotator fixed', () => {
  it('stays, and the rest is fitted around it', () => {
    const items = known.tones[6].map((it) => ({ ...it, amplitude: it.amplitude + 0.05, ratePerS: 19 }));
    const utterance: Utterance = {
      ...withLabels(known.utterance, 6, { toneCommands: { items, origin: 'manual', by: 'a' } }),
      baseline: { hz: 146, origin: 'manual' },
      phraseCommands: [{ ...known.phrases[1], origin: 'manual', by: 'a' }],
    };
    const fit = fitCommands(utterance, { speakerBaseline });
    expect(fit.syllables[6]).toBe(utterance.syllables[6]);
    expect(fit.baseline).toBe(utterance.baseline);
    const near = fit.phraseCommands.filter(({ onsetS }) => Math.abs(onsetS - known.phrases[1].onsetS) < 0.2);
    expect(near).toEqual(utterance.phraseCommands);
    expect(worstErrorSt(fit)).toBeLessThan(0.5);
  });

  it('includes the constants and the loose commands that the contour was made with', () => {
    const setting = {
      constants: { alphaPerS: 2, betaPerS: 35, gamma: 1, origin: 'manual' as const },
      looseToneCommands: [{ onsetS: 1.5, offsetS: 2.5, amplitude: 0.5, ratePerS: 60 }],
    };
    const { f0Hz } = modelContour(
      { ...withTrueCommands(known), ...setting },
      { firstS: 0, stepS: 0.01, count: 600 },
    )!;
    const utterance = withMeasured(known.utterance, [0, Infinity], (_, frame) => f0Hz[frame]);
    expect(worstErrorSt(fitCommands({ ...utterance, ...setting }, { speakerBaseline }))).toBeLessThan(0.15);
    expect(worstErrorSt(fitCommands(utterance, { speakerBaseline }))).toBeGreaterThan(0.5);
  });

  it('includes a removed phrase command', () => {
    const { onsetS } = fitCommands(known.utterance, { speakerBaseline }).phraseCommands[1];
    const vetoed: Utterance = { ...known.utterance, phraseVetoes: [{ onsetS, origin: 'manual' }] };
    const distancesS = fitCommands(vetoed, { speakerBaseline }).phraseCommands.map((it) =>
      Math.abs(it.onsetS - onsetS),
    );
    expect(Math.min(...distancesS)).toBeGreaterThanOrEqual(0.199);
  });

  it('includes a whole imported analysis', () => {
    const imported = withTrueCommands({ ...known, phrases: known.phrases.slice(0, 1) }, 'imported');
    expect(fitCommands(imported, { speakerBaseline })).toEqual(imported);
  });

  it('includes corrected frames, which are followed where the same measured ones are passed over', () => {
    const [first] = framesOfFinal(known.utterance.syllables[6]);
    const frames: [number, number] = [first + 5, first + 9];
    const raised = withMeasured(known.utterance, frames, (hz) => hz * 1.5);
    const corrected = {
      ...known.utterance,
      corrections: [{ firstFrame: frames[0], f0Hz: raised.pitch!.f0Hz.slice(...frames) }],
    };
    const grid = { firstS: (first + 7) / 100, stepS: 0.01, count: 1 };
    const liftSt = (utterance: Utterance) =>
      toSemitones(
        modelContour(fitCommands(utterance, { speakerBaseline }), grid)!.f0Hz[0],
        modelContour(withTrueCommands(known), grid)!.f0Hz[0],
      );
    expect(Math.abs(liftSt(raised))).toBeLessThan(0.5);
    expect(liftSt(corrected)).toBeGreaterThan(3);
  });
});

describe('the baseline', () => {
  it("is the speaker's, unless that is an estimate from quite another voice", () => {
    const baselineWith = (hz: number, origin: 'auto' | 'manual') =>
      fitCommands(known.utterance, { speakerBaseline: { hz, origin } }).baseline!.hz;
    expect(baselineWith(160, 'auto')).toBe(160);
    expect(baselineWith(75, 'manual')).toBe(75);
    expect(Math.abs(toSemitones(baselineWith(75, 'auto'), 150))).toBeLessThan(1);
  });

  it('is missing where there is neither voicing nor a speaker', () => {
    expect(fitCommands(withMeasured(known.utterance, [0, Infinity], () => 0)).baseline).toBeNull();
  });
});

describe('a refit within a span', () => {
  const before = fitCommands(knownCommands(5, { syllableCount: 120, noise: 0.005 }).utterance, {
    speakerBaseline,
  });
  const { start, end } = before.syllables[60];
  const within = { startS: start!.timeS, endS: end!.timeS };
  const edited = withMeasured(before, framesOfFinal(before.syllables[60]), (hz) => hz * 1.05);

  it('follows the edit, and leaves everything further away exactly as it was', () => {
    const after = fitCommands(edited, { speakerBaseline, within });
    expect(syllableErrorsSt(after).get('s60')).toBeLessThan(syllableErrorsSt(edited).get('s60')! / 2);
    const changed = after.syllables.flatMap((it, i) => (it === before.syllables[i] ? [] : [i]));
    expect(changed).toContain(60);
    expect(changed.filter((i) => Math.abs(i - 60) > 2)).toEqual([]);
    const far = ({ phraseCommands }: Utterance) =>
      phraseCommands.filter(({ onsetS }) => Math.abs(onsetS - within.startS) > 1.5);
    expect(far(after)).toEqual(far(before));
    expect(worstErrorSt(after)).toBeLessThan(0.6);
  });

  it('becomes a whole refit when Fb changes', () => {
    const options = { speakerBaseline: { hz: 140, origin: 'manual' as const } };
    expect(fitCommands(edited, { ...options, within })).toEqual(fitCommands(edited, options));
  });
});
