import fc from 'fast-check';
import type { Utterance } from '@core/corpus/schema';
import { newSyllable } from '@core/corpus/utterance';
import { manual, withCorrection, withLabels } from './labelled';

export type Gesture = (utterance: Utterance, by: string) => Utterance;

const index = fc.nat(20);
const within = (utterance: Utterance, at: number) => at % Math.max(1, utterance.syllables.length);

/** Changes of single labels, which keep boundaries in order. */
export const labelGesture: fc.Arbitrary<Gesture> = fc.oneof(
  fc.tuple(index, fc.integer({ min: 1, max: 25 })).map(([at, hundredths]): Gesture => (utterance, by) => {
    const start = utterance.syllables[within(utterance, at)]?.start;
    return start
      ? withLabels(utterance, within(utterance, at), {
          finalStart: manual(start.timeS + hundredths / 100, by),
        })
      : utterance;
  }),
  fc.tuple(index, fc.constantFrom(1, 2, 3, 4)).map(
    ([at, level]): Gesture =>
      (utterance, by) =>
        withLabels(utterance, within(utterance, at), { breakAfter: { level, origin: 'manual', by } }),
  ),
  fc.tuple(fc.nat(30), fc.array(fc.constantFrom(0, 100, 400), { minLength: 1, maxLength: 8 })).map(
    ([frame, f0Hz]): Gesture =>
      (utterance, by) =>
        withCorrection(utterance, frame, f0Hz, by),
  ),
);

export const anyGesture: fc.Arbitrary<Gesture> = fc.oneof(
  labelGesture,
  fc.string().map((notes): Gesture => (utterance) => ({ ...utterance, notes })),
  index.map((at): Gesture => (utterance) => ({
    ...utterance,
    syllables: utterance.syllables.toSpliced(within(utterance, at), 1),
  })),
  fc.tuple(index, fc.uuid()).map(
    ([at, id]): Gesture =>
      (utterance) =>
        utterance.syllables.some((it) => it.id === id)
          ? utterance
          : {
              ...utterance,
              syllables: utterance.syllables.toSpliced(within(utterance, at), 0, newSyllable(id)),
            },
  ),
);
