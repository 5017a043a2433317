import { describe, expect, it } from 'vitest';
import { modelContour, phraseResponse, syllableErrorsSt, toneResponse } from '@core/commands/contour';
import { knownCommands, paperLogF0, withTrueCommands } from '../../support/known-commands';

describe('the responses', () => {
  it('peak and level off where the equations say', () => {
    expect(phraseResponse(-0.1, 3)).toBe(0);
    expect(phraseResponse(1 / 3, 3)).toBeCloseTo(3 / Math.E, 12);
    expect(toneResponse(-0.1, 20, 0.9)).toBe(0);
    expect(toneResponse(0.05, 20, 0.9)).toBeCloseTo(1 - 2 / Math.E, 12);
    expect(toneResponse(0.2, 20, 0.9)).toBe(0.9);
  });
});

describe('modelContour', () => {
  const known = knownCommands(1, { syllableCount: 60, noise: 0 });
  const utterance = withTrueCommands(known);

  it('follows the paper on any grid, with commands that start before it', () => {
    const grid = { firstS: 7.003, stepS: 0.0037, count: 900 };
    const { f0Hz, phraseHz } = modelContour(utterance, grid)!;
    for (let i = 0; i < grid.count; i++) {
      const timeS = grid.firstS + i * grid.stepS;
      expect(Math.log(f0Hz[i])).toBeCloseTo(paperLogF0(known, timeS), 5);
      expect(Math.log(phraseHz[i])).toBeCloseTo(paperLogF0({ ...known, tones: [] }, timeS), 5);
    }
  });

  it("uses a command's own rate, and loose commands, with no ceiling", () => {
    const { f0Hz } = modelContour(
      {
        ...utterance,
        syllables: [],
        constants: { ...utterance.constants, gamma: 1 },
        phraseCommands: [{ onsetS: 0, amplitude: 0.5, ratePerS: 1, origin: 'imported' }],
        looseToneCommands: [{ onsetS: 0, offsetS: 0.5, amplitude: 0.3, ratePerS: 2 }],
      },
      { firstS: 1, stepS: 1, count: 1 },
    )!;
    expect(Math.log(f0Hz[0] / 150)).toBeCloseTo(0.5 / Math.E + 0.3 * (2 / Math.E - 3 / Math.E ** 2), 9);
  });

  it('is null without a baseline', () => {
    expect(modelContour(known.utterance, { firstS: 0, stepS: 0.01, count: 5 })).toBeNull();
  });

  it('gives each syllable its error against the corrected F0', () => {
    const { start, end } = utterance.syllables[5];
    const [firstFrame, endFrame] = [start!, end!].map(({ timeS }) => Math.ceil(timeS * 100));
    const f0Hz = utterance.pitch!.f0Hz.slice(firstFrame, endFrame).map((hz) => hz * 2 ** (2 / 12));
    const errors = syllableErrorsSt({ ...utterance, corrections: [{ firstFrame, f0Hz }] });
    expect(errors.size).toBe(60);
    for (const [id, errorSt] of errors) expect(errorSt).toBeCloseTo(id === 's5' ? 2 : 0, 3);
  });
});
