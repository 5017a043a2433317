import { describe, expect, it } from 'vitest';
import { concatenation } from '@core/generation/concatenation';
import { toneCommandsOf } from '@core/generation/concatenation/commands';
import { fitConcatenation } from '@core/generation/concatenation/fit';
import { PAPER_AMPLITUDES, PAPER_TIMING } from '@core/generation/concatenation/tables';
import { gammaOf, patternResponse, resonance, sigmaOf } from '@core/generation/concatenation/tone-control';
import { exampleOf } from '@core/generation/example';
import { DEFAULT_TRAIN_OPTIONS } from '@core/generation/options';
import { scriptOf } from '@core/generation/script';
import { randomText, seeds, timedUtterance, withContour, type Spoken } from '../../support/intonation';

describe('the tone control', () => {
  const peak = { onsetS: 0, peakS: 0.2, offsetS: 0.2, endS: 0.39 };

  it('has γ and σ by equations 4 and 5', () => {
    expect(gammaOf(peak)).toBeCloseTo(5);
    const sigmas = [0.05, 0.09, 0.1, 0.12, 0.19, 0.39].map((endS) => sigmaOf({ ...peak, offsetS: 0, endS }));
    expect(sigmas).toEqual([40, 40, 40, 26, 12, 8].map((it) => expect.closeTo(it)));
  });

  it('rises to 4.99 in 1/γ, and falls to zero at σt = 3.93', () => {
    expect(resonance(0, 1)).toBe(0);
    expect(resonance(0, 1.1)).toBeCloseTo(-0.128, 3);
    expect([0.1999, 0.2].map((timeS) => patternResponse(peak, timeS))).toEqual([
      expect.closeTo(4.99, 1.7),
      expect.closeTo(4.99, 2),
    ]);
    expect(patternResponse(peak, 0.2 + 3.9 / 12)).toBeGreaterThan(0);
    expect(patternResponse(peak, 0.2 + 3.96 / 12)).toBe(0);
  });

  it('has a plateau if the command outlasts the rise', () => {
    const flat = { ...peak, offsetS: 0.6, endS: 0.79 };
    for (const timeS of [0.2, 0.4, 0.6]) expect(0.115 * patternResponse(flat, timeS)).toBeCloseTo(0.574, 2);
  });
});

describe('the rules', () => {
  /** As "At onset peak offset end", in hundredths of a second. The finals run 45–65, 70–90, 95–115. */
  const commands = (...spoken: (string | Spoken)[]) =>
    toneCommandsOf(scriptOf(timedUtterance(spoken)), PAPER_TIMING).map(
      ({ role, onsetS, peakS, offsetS, endS }) =>
        [
          PAPER_AMPLITUDES[role],
          ...[onsetS, peakS, offsetS, endS].map((timeS) => Math.round(100 * timeS)),
        ].join(' '),
    );

  it('build the four tones as in section 4.1', () => {
    expect(commands('ma1')).toEqual(['0.115 30 45 65 80']);
    expect(commands('ma2')).toEqual(['0.03 30 45 45 55', '0.085 45 65 65 80']);
    expect(commands('ma3')).toEqual(['0.03 30 45 45 55', '-0.035 45 55 55 65', '0.035 55 65 65 80']);
    expect(commands('ma4')).toEqual(['0.105 30 45 45 65']);
  });

  it('merge T1 with T1, and share one F pattern between T2, T1 and T4 at the amplitude of T4', () => {
    expect(commands('ma1', 'ma1')).toEqual(['0.115 30 45 90 105']);
    expect(commands('ma2', 'ma1', 'ma4')).toEqual(['0.03 30 45 45 55', '0.105 45 65 95 115']);
    expect(commands('ma2', 'ma1')[1]).toBe('0.115 45 65 90 105');
  });

  it("share a T3's fall and rise with its neighbours", () => {
    expect(commands('ma1', 'ma3', 'ma4')).toEqual([
      '0.115 30 45 65 80',
      '-0.035 70 80 80 90',
      '0.105 80 95 95 115',
    ]);
  });

  it("end a T4's fall at the next peak or the next onset, with its amplitude by position", () => {
    expect(commands('ma4', 'ma4', 'ma4')).toEqual([
      '0.135 30 45 45 70',
      '0.125 55 70 70 95',
      '0.105 80 95 95 115',
    ]);
    expect(commands('ma4', 'ma2')).toEqual(['0.135 30 45 45 70', '0.085 70 90 90 105']);
  });

  it('merge nothing across a pause, and raise a T3 before a T3', () => {
    expect(commands({ pinyin: 'ma1', pauseS: 0.3 }, 'ma1')).toHaveLength(2);
    expect(commands('ma3', 'ma3')).toEqual(commands('ma2', 'ma3'));
  });
});

describe('a speaker with other amplitudes and key points', () => {
  const amplitudes = {
    ...PAPER_AMPLITUDES,
    'T1 first': 0.08,
    'T4 first': 0.1,
    'T3 dip': -0.06,
    'phrase initial': 0.3,
  };
  const truth = {
    logBaseline: Math.log(140),
    amplitudes,
    timing: { ...PAPER_TIMING, 'T4 a': 0.3, 'T3 c': 0.65 },
  };
  function spoken(seed: number) {
    const text = randomText(seed);
    const contour = concatenation.generate(truth, scriptOf(text));
    return withContour(text, (timeS) => contour[Math.round(100 * timeS)]);
  }

  it('is recovered by training', () => {
    const found = concatenation.train(
      seeds(30).map((seed) => exampleOf(spoken(seed))),
      DEFAULT_TRAIN_OPTIONS,
      () => undefined,
    );
    expect(Math.exp(found.logBaseline)).toBeCloseTo(140, -0.7);
    for (const role of ['T1 first', 'T4 first', 'T3 dip', 'T2 first'] as const)
      expect(found.amplitudes[role]).toBeCloseTo(amplitudes[role], 1.8);
    expect(found.timing['T4 a']).toBeCloseTo(0.3, 0.9);
    expect(found.timing['T3 c']).toBeCloseTo(0.65, 0.9);
  });

  it.each([1, 2, 3])('is fitted by analysis-by-synthesis in utterance %i', (seed) => {
    const utterance = spoken(seed);
    const fit = fitConcatenation(utterance);
    const errorsSt = utterance.pitch!.f0Hz.flatMap((hz, i) =>
      hz > 0 ? 12 * Math.log2(fit.f0Hz[i] / hz) : [],
    );
    expect(fit.f0Hz).toHaveLength(utterance.pitch!.f0Hz.length);
    expect(Math.hypot(...errorsSt) / Math.sqrt(errorsSt.length)).toBeCloseTo(fit.rmseSt, 3);
    expect(fit.rmseSt).toBeLessThan(0.4);
    const signs = toneCommandsOf(scriptOf(utterance), PAPER_TIMING).map(({ role }) =>
      Math.sign(amplitudes[role]),
    );
    expect(fit.toneCommands.filter(({ amplitude }, i) => amplitude * signs[i] < 0)).toEqual([]);
  });

  it('cannot be fitted without F0', () => {
    expect(() => fitConcatenation(randomText(1))).toThrow(/no F0/);
  });
});
