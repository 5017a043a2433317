import { sumOfEffects, type Effects } from '../model';

/** Observations that share their effects. */
export interface Group {
  effects: readonly string[];
  weight: number;
  /** Weighted. */
  sums: Float64Array;
}

const SWEEPS = 5;

/**
 * Moves the effects so that their sums explain each group's mean, by backfitting. An effect moves half way once
 * it has seen `priorWeight`; the widely shared ones go first, so what is true in general is learned in general.
 */
export function fitEffects(prior: Effects, groups: readonly Group[], priorWeight: number): Effects {
  const size = groups[0]?.sums.length ?? 0;
  const members = new Map<string, { weight: number; residual: Float64Array }[]>();
  for (const { effects, weight, sums } of groups) {
    const residual = sumOfEffects(prior, effects, size).map((expected, i) => sums[i] / weight - expected);
    for (const name of effects) {
      if (!members.has(name)) members.set(name, []);
      members.get(name)?.push({ weight, residual });
    }
  }
  const fits = [...members]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, sharers]) => ({ name, sharers, change: new Float64Array(size) }));

  const step = new Float64Array(size);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const { sharers, change } of fits) {
      let totalWeight = priorWeight;
      for (let i = 0; i < size; i++) step[i] = -priorWeight * change[i];
      for (const { weight, residual } of sharers) {
        totalWeight += weight;
        for (let i = 0; i < size; i++) step[i] += weight * residual[i];
      }
      for (let i = 0; i < size; i++) change[i] += step[i] /= totalWeight;
      for (const { residual } of sharers) for (let i = 0; i < size; i++) residual[i] -= step[i];
    }
  }

  const effects = { ...prior };
  for (const { name, change } of fits)
    effects[name] = Float32Array.from(change, (it, i) => it + (prior[name]?.[i] ?? 0));
  return effects;
}
