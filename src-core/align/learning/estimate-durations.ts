import { mean, sum } from '../../numbers';
import { FRAME_S } from '../acoustics/mel-spectrogram';
import type { Layout } from '../layout';
import { expectedLengths } from '../lengths';
import type { DurationModel } from '../model';
import type { Unit } from '../units';
import { fitEffects, type Group } from './fit-effects';

/** In units: what the prior is worth against new evidence. */
const MEAN_PRIOR_UNITS = 5;
const VARIANCE_PRIOR_UNITS = 20;

/** Log-normal lengths, from the units that count. The variances leave out the tempo, which the search allows for. */
export function estimateDurations(
  prior: DurationModel,
  layouts: readonly Layout[],
  counts: (unit: Unit) => boolean,
): DurationModel {
  const observed = layouts.map((layout) => lengthsOf(layout, counts));
  const means = fitEffects(prior.means, observed.flat(), MEAN_PRIOR_UNITS);
  const squares: Record<string, number[]> = {};
  layouts.forEach((layout, i) => {
    const expected = expectedLengths({ ...prior, means }, layout);
    for (const { effects, sums, index } of observed[i])
      (squares[effects[0]] ??= []).push((sums[0] - (expected[index]?.mean ?? sums[0])) ** 2);
  });
  const variances = { ...prior.variances };
  for (const [name, seen] of Object.entries(squares)) {
    const priorTotal = VARIANCE_PRIOR_UNITS * (variances[name] ?? mean(seen));
    variances[name] = (priorTotal + sum(seen)) / (VARIANCE_PRIOR_UNITS + seen.length);
  }
  return { means, variances };
}

function lengthsOf({ units, edges }: Layout, counts: (unit: Unit) => boolean): (Group & { index: number })[] {
  return units.flatMap((unit, index) => {
    const frames = edges[index + 1].frame - edges[index].frame;
    if (unit.durationEffects.length === 0 || frames < unit.states.length || !counts(unit)) return [];
    return [
      { index, effects: unit.durationEffects, weight: 1, sums: Float64Array.of(Math.log(frames * FRAME_S)) },
    ];
  });
}

/** False for a stop after a pause, whose start cannot be heard: only a mark can tell its length. */
export function hasAudibleStart({ states }: Unit): boolean {
  return states[0] !== 'pause';
}
