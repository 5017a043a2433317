import { describe, expect, it } from 'vitest';
import { estimateBaselineHz } from '@core/commands/baseline';
import { syllableErrorsSt } from '@core/commands/contour';
import { fitCommands } from '@core/commands/fit';
import type { Utterance } from '@core/corpus/schema';
import { median, toSemitones } from '@core/numbers';
import { seededRandom } from '@core/random';
import { knownCommands, recovery, withMeasured } from '../../support/known-commands';

const fitAt = (hz: number) => (utterance: Utterance) =>
  fitCommands(utterance, { speakerBaseline: { hz, origin: 'auto' } });

describe('on contours from known commands, with noise and unvoiced gaps, the fit', () => {
  it.each([
    { baselineHz: 85, noise: 0.005 },
    { baselineHz: 190, noise: 0.01 },
  ])('recovers Fb $baselineHz Hz and the commands, at a noise of $noise', (options) => {
    const cases = Array.from({ length: 120 }, (_, i) => knownCommands(i, options));
    const utterances = cases.map(({ utterance }) => utterance);
    const hz = median(utterances.slice(0, 12).map((it) => estimateBaselineHz(it)!));
    expect(Math.abs(toSemitones(hz, options.baselineHz))).toBeLessThan(0.5);

    const found = recovery(cases, utterances.map(fitAt(hz)));
    expect(found.tones).toBeGreaterThanOrEqual(0.9);
    expect(found.phrases).toBeGreaterThanOrEqual(0.85);
    expect(found.phrasePrecision).toBeGreaterThanOrEqual(0.85);

    // With no F0 to go on, the fit keeps its initial tone commands. They are not the answer.
    const blind = utterances.map((it) => withMeasured(it, [0, Infinity], () => 0));
    expect(recovery(cases, blind.map(fitAt(hz))).tones).toBeLessThan(0.35);
  });

  it('does as well across the windows of a long utterance', () => {
    const known = knownCommands(7, { syllableCount: 1500, noise: 0.005 });
    const fit = fitCommands(known.utterance);
    const found = recovery([known], [fit]);
    expect(found.tones).toBeGreaterThanOrEqual(0.9);
    expect(found.phrases).toBeGreaterThanOrEqual(0.85);
    expect(Math.max(...syllableErrorsSt(fit).values())).toBeLessThan(0.6);
  });

  it('is not dragged by stray frames and octave errors', () => {
    const random = seededRandom(3);
    const cases = Array.from({ length: 40 }, (_, i) => knownCommands(i, { noise: 0.005 }));
    const spoiled = cases.map(({ utterance }) => {
      const halved = withMeasured(utterance, [200, 205], (hz) => hz / 2);
      return withMeasured(halved, [0, Infinity], (hz) =>
        random() < 0.03 ? hz * (random() < 0.5 ? 2 : 0.6) : hz,
      );
    });
    expect(recovery(cases, spoiled.map(fitAt(150))).tones).toBeGreaterThanOrEqual(0.9);
  });

  it('finds most phrase commands where no breaks are marked', () => {
    const cases = Array.from({ length: 40 }, (_, i) => knownCommands(i, { noise: 0.005 }));
    const unmarked = cases.map(({ utterance }) => ({
      ...utterance,
      syllables: utterance.syllables.map((it) => ({
        ...it,
        breakAfter: { level: 0, origin: 'auto' } as const,
      })),
    }));
    const found = recovery(cases, unmarked.map(fitAt(150)));
    expect(found.phrases).toBeGreaterThanOrEqual(0.65);
    expect(found.phrasePrecision).toBeGreaterThanOrEqual(0.75);
  });
});
