import { framesWithin } from '../corpus/corrections';
import type { Span, Syllable } from '../corpus/schema';
import { isTimed, syllableSpan } from '../corpus/utterance';
import type { Track } from './voiced-course';

export interface Courses {
  /** The syllable's voiced transition into the nucleus, if it has one. */
  onset: Span | null;
  /** And the one out of it. */
  offset: Span | null;
}

/** They follow from the nucleus, wherever it was put, so they are not stored. `track` comes from `trackOf`. */
export function nucleusCourses({ f0Hz, stepS }: Track, syllable: Syllable): Courses {
  const nucleus = syllable.nucleus?.span;
  if (!nucleus || !isTimed(syllable)) return { onset: null, offset: null };
  const whole = syllableSpan(syllable);
  const limits = framesWithin(whole, stepS, f0Hz.length);
  const inner = framesWithin(nucleus, stepS, f0Hz.length);
  let { first, end } = inner;
  while (first > limits.first && f0Hz[first - 1] > 0) first--;
  while (end < limits.end && f0Hz[end] > 0) end++;
  const startS = Math.max(whole.startS, (first - 0.5) * stepS);
  const endS = Math.min(whole.endS, (end - 0.5) * stepS);
  return {
    onset: first < inner.first ? { startS, endS: nucleus.startS } : null,
    offset: end > inner.end ? { startS: nucleus.endS, endS } : null,
  };
}
