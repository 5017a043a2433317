import { correctedF0Hz, framesWithin } from '../corpus/corrections';
import type { Span, Utterance } from '../corpus/schema';
import { toSemitones } from '../numbers';

/** No voice moves this fast: the frames on one side of such a step are wrong, or creak. */
const MAX_STEP_ST = 3;
const MAX_BRIDGED_GAP_S = 0.025;

export interface Track {
  stepS: number;
  f0Hz: Float64Array;
}

/** Unbroken F0, in semitones. Value `i` lies at frame `firstFrame + i`. */
export interface Course {
  stepS: number;
  firstFrame: number;
  semitones: number[];
}

/** The values of a course from `first` up to but not including `end`. */
export interface Part {
  first: number;
  end: number;
}

export function trackOf(utterance: Utterance): Track {
  return { stepS: utterance.pitch?.stepS ?? 1, f0Hz: correctedF0Hz(utterance) };
}

/** The longest stretch of continuous voicing in the span, with short gaps bridged. Null if there is none. */
export function voicedCourse({ stepS, f0Hz }: Track, span: Span): Course | null {
  const { first, end } = framesWithin(span, stepS, f0Hz.length);
  let longest: Course | null = null;
  let course: Course | null = null;
  for (let frame = first; frame < end; frame++) {
    if (f0Hz[frame] === 0) continue;
    const value = toSemitones(f0Hz[frame]);
    if (!course || !extend(course, frame, value)) course = { stepS, firstFrame: frame, semitones: [value] };
    if (!longest || course.semitones.length > longest.semitones.length) longest = course;
  }
  return longest;
}

function extend({ stepS, firstFrame, semitones }: Course, frame: number, value: number): boolean {
  const gap = frame - firstFrame - semitones.length;
  const last = semitones[semitones.length - 1];
  if (gap * stepS > MAX_BRIDGED_GAP_S || Math.abs(value - last) > MAX_STEP_ST) return false;
  for (let i = 1; i <= gap + 1; i++) semitones.push(last + ((value - last) * i) / (gap + 1));
  return true;
}

export function framesIn(durationS: number, { stepS }: Course): number {
  return Math.max(1, Math.round(durationS / stepS));
}

export function levelSt({ semitones }: Course, { first, end }: Part): number {
  let total = 0;
  for (let i = first; i < end; i++) total += semitones[i];
  return total / (end - first);
}

/** By least squares. Zero for a single value. */
export function slopeStPerS({ semitones, stepS }: Course, { first, end }: Part): number {
  const count = end - first;
  if (count < 2) return 0;
  const middle = (first + end - 1) / 2;
  let total = 0;
  for (let i = first; i < end; i++) total += (i - middle) * semitones[i];
  return (12 * total) / (count * (count * count - 1) * stepS);
}

/** How far the fitted line rises over the part. */
export function changeSt(course: Course, part: Part): number {
  return slopeStPerS(course, part) * (part.end - part.first) * course.stepS;
}

export function wholeOf({ semitones }: Course): Part {
  return { first: 0, end: semitones.length };
}
