import * as z from 'zod';
import { mean, spreadSample } from '../../numbers';
import { partOf, type Progress } from '../method';
import type { TrainOptions } from '../options';
import type { FeatureTable } from '../trees/feature-table';
import { forestSchema } from '../trees/forest';
import { flattened, valueAtRow } from '../trees/grow';
import { fitTrees, Targets } from '../trees/regression';
import { alignStates } from './align';
import { clusterState, type Occupancy } from './cluster';
import { DISTRIBUTION_WIDTH, STATE_COUNT, stateEnds } from './states';

/** Each pass aligns the states with trees of this depth, grown on a sample of the last pass's alignment. */
const ALIGNMENT_DEPTHS = [2, 4];
const ALIGNMENT_PHONES = 8000;
const MAX_DEPTH = 10;
const TYPICAL_STATE_FRAMES = 3;
const EFFORT = { durations: 0.2, means: 1.4 };
const STATES = Array.from({ length: STATE_COUNT }, (_, state) => state);
const EQUAL_SHARES = STATES.map(() => 1 / STATE_COUNT);

export const phoneModelsSchema = z.object({
  /** A tree of distributions for each state. */
  states: z.array(forestSchema(DISTRIBUTION_WIDTH)).length(STATE_COUNT),
  /** Each state's share of the phone. */
  durations: forestSchema(STATE_COUNT),
  /** Boosted static means, which replace those of `states`. */
  means: forestSchema(STATE_COUNT).nullable(),
});
export type PhoneModels = z.infer<typeof phoneModelsSchema>;

interface AlignedPhone extends Occupancy {
  ends: number[];
}

/** Segmental training of the context-dependent HMMs of the initials, or of the finals. */
export function trainPhones(
  table: FeatureTable,
  spans: Occupancy[],
  { trees }: TrainOptions,
  progress: Progress,
): PhoneModels {
  const phones = spans.map((span) => ({ ...span, ends: stateEnds(EQUAL_SHARES, span.end - span.first) }));
  for (const depth of ALIGNMENT_DEPTHS) {
    const sample = spreadSample(phones, ALIGNMENT_PHONES);
    const roots = STATES.map((state) => clusterState(table, occupancies(sample, state), depth));
    for (const phone of phones) {
      const states = roots.map((root) => valueAtRow(root, phone.row));
      phone.ends = alignStates(phone.stream, phone, { states, durations: EQUAL_SHARES });
    }
  }
  return {
    states: STATES.map((state) => {
      progress(0.2 + (0.3 * state) / STATE_COUNT);
      return [flattened(clusterState(table, occupancies(phones, state), MAX_DEPTH))];
    }),
    durations: fitTrees(durationTargets(table, phones), {
      trees,
      effort: EFFORT.durations,
      progress: partOf(progress, 0.5, 0.6),
    }),
    means:
      trees === 'boosted'
        ? fitTrees(meanTargets(table, phones), {
            trees,
            effort: EFFORT.means,
            progress: partOf(progress, 0.6, 1),
          })
        : null,
  };
}

function occupancies(phones: AlignedPhone[], state: number): Occupancy[] {
  return phones
    .map(({ row, stream, first, ends }) => ({
      row,
      stream,
      first: first + (ends[state - 1] ?? 0),
      end: first + ends[state],
    }))
    .filter(({ first, end }) => end > first);
}

function durationTargets(table: FeatureTable, phones: AlignedPhone[]): Targets {
  const targets = new Targets(table, STATE_COUNT);
  for (const { row, first, end, ends } of phones)
    for (const state of STATES)
      targets.set(row, state, (ends[state] - (ends[state - 1] ?? 0)) / (end - first));
  return targets;
}

function meanTargets(table: FeatureTable, phones: AlignedPhone[]): Targets {
  const targets = new Targets(table, STATE_COUNT);
  for (const state of STATES) {
    for (const { row, stream, first, end } of occupancies(phones, state)) {
      const values = stream.subarray(first, end).filter((value) => !Number.isNaN(value));
      if (values.length > 0) targets.set(row, state, mean(values), values.length / TYPICAL_STATE_FRAMES);
    }
  }
  return targets;
}
