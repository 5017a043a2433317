import type { Span, Tone } from '../corpus/schema';
import { clamp } from '../numbers';
import { registerAround } from './register';
import { changeSt, framesIn, levelSt, voicedCourse, type Track } from './voiced-course';

export type FullTone = Exclude<Tone, 5>;
export const FULL_TONES: readonly FullTone[] = [1, 2, 3, 4];

const MIN_VOICED_S = 0.06;
/** The first part of a final is mostly the way there from the tone before. */
const TRANSITION_SHARE = 0.3;

/** Far beyond every template, the widest would win, whatever its shape. */
const MAX_FEATURE = 2.2;

/** Mean and spread, in units of the spread of F0 in the speech around. */
const TEMPLATES: Record<FullTone, Record<'height' | 'change', [number, number]>> = {
  1: { height: [0.6, 0.65], change: [0, 0.4] },
  2: { height: [-0.4, 0.75], change: [0.8, 0.8] },
  3: { height: [-1.2, 0.7], change: [-0.6, 0.8] },
  4: { height: [0.5, 0.8], change: [-1.3, 0.85] },
};

/**
 * How badly the F0 of a final suits each tone, whatever its label: twice the negative log probability, so a
 * difference of 6 is odds of 20 to 1. Null with too little voicing.
 */
export function toneCosts(track: Track, final: Span): Record<FullTone, number> | null {
  const course = voicedCourse(track, final);
  if (!course || course.semitones.length < framesIn(MIN_VOICED_S, course)) return null;
  const end = course.semitones.length;
  const part = { first: Math.floor(TRANSITION_SHARE * end), end };
  const register = registerAround(track, final);
  const change = changeSt(course, part) / register.spreadSt;
  const height =
    register.levelSt === null ? null : (levelSt(course, part) - register.levelSt) / register.spreadSt;
  const costOf = (tone: FullTone): number =>
    gaussianCost(change, TEMPLATES[tone].change) +
    (height === null ? 0 : gaussianCost(height, TEMPLATES[tone].height));
  return { 1: costOf(1), 2: costOf(2), 3: costOf(3), 4: costOf(4) };
}

function gaussianCost(value: number, [mean, spread]: [number, number]): number {
  return ((clamp(value, -MAX_FEATURE, MAX_FEATURE) - mean) / spread) ** 2 + 2 * Math.log(spread);
}
