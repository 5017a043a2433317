import { framesWithin } from '../corpus/corrections';
import type { Span } from '../corpus/schema';
import { clamp, toSemitones } from '../numbers';
import type { Track } from './voiced-course';

const CONTEXT_S = 1;
const MIN_CONTEXT_S = 0.4;
/** Frames are sampled this far apart, which is plenty for a level and a spread. */
const SAMPLE_STEP_S = 0.03;
const USUAL_SPREAD_ST = 3;
const SPREAD_LIMITS_ST = [2, 4.5] as const;

export interface Register {
  /** Null if there is too little speech to tell. */
  levelSt: number | null;
  spreadSt: number;
}

/** The mean and standard deviation of the F0 on both sides of a span, against which a tone is high or low. */
export function registerAround({ f0Hz, stepS }: Track, span: Span): Register {
  const own = framesWithin(span, stepS, f0Hz.length);
  const around = { startS: span.startS - CONTEXT_S, endS: span.endS + CONTEXT_S };
  const { first, end } = framesWithin(around, stepS, f0Hz.length);
  const stride = Math.max(1, Math.round(SAMPLE_STEP_S / stepS));
  let count = 0;
  let total = 0;
  let squares = 0;
  for (let i = first; i < end; i += stride) {
    if (f0Hz[i] === 0 || (i >= own.first && i < own.end)) continue;
    const value = toSemitones(f0Hz[i]);
    count++;
    total += value;
    squares += value * value;
  }
  if (count * stride * stepS < MIN_CONTEXT_S) return { levelSt: null, spreadSt: USUAL_SPREAD_ST };
  const levelSt = total / count;
  const variance = Math.max(0, squares / count - levelSt * levelSt);
  return { levelSt, spreadSt: clamp(Math.sqrt(variance), ...SPREAD_LIMITS_ST) };
}
