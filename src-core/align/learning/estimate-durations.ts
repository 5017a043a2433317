import { FRAME_S } from '../acoustics/mel-spectrogram';
import type { Layout } from '../layout';
import { sumOfEffects, type DurationModel } from '../model';
import { tempoOf } from '../search/edge-posteriors';
import type { Unit } from '../units';
import { fitEffects, type Group } from './fit-effects';

/** In units: what the prior is worth against new evidence. */
const MEAN_PRIOR_UNITS = 5;
const VARIANCE_PRIOR_UNITS = 20;

/** Log-normal lengths. The variances leave out each utterance's tempo, which the search allows for. */
export function estimateDurations(
  prior: DurationModel,
  layouts: readonly Layout[],
  counts: (unit: Unit) => boolean,
): DurationModel {
  const groups = layouts.map((layout) => lengthsOf(layout, counts));
  const means = fitEffects(prior.means, groups.flat(), MEAN_PRIOR_UNITS);
  const squares = new Map<string, { total: number; count: number }>();
  layouts.forEach(({ units, edges }, i) => {
    const frames = edges.map(({ frame }) => frame);
    const tempo = tempoOf({ ...prior, means }, units, frames);
    for (const { effects, sums } of groups[i]) {
      const { total, count } = squares.get(effects[0]) ?? { total: 0, count: 0 };
      const residual = sums[0] - tempo - sumOfEffects(means, effects, 1)[0];
      squares.set(effects[0], { total: total + residual ** 2, count: count + 1 });
    }
  });
  const variances = { ...prior.variances };
  for (const [name, { total, count }] of squares) {
    const expected = variances[name] ?? total / count;
    variances[name] = (VARIANCE_PRIOR_UNITS * expected + total) / (VARIANCE_PRIOR_UNITS + count);
  }
  return { means, variances };
}

function lengthsOf({ units, edges }: Layout, counts: (unit: Unit) => boolean): Group[] {
  return units.flatMap((unit, i) => {
    const frames = edges[i + 1].frame - edges[i].frame;
    if (unit.durationEffects.length === 0 || frames < unit.states.length || !counts(unit)) return [];
    return [{ effects: unit.durationEffects, weight: 1, sums: Float64Array.of(Math.log(frames * FRAME_S)) }];
  });
}

/** False for a stop after a pause, whose start cannot be heard: only a mark can tell its length. */
export function hasAudibleStart({ states }: Unit): boolean {
  return states[0] !== 'pause';
}
