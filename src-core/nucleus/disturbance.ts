import { framesIn, type Course } from './voiced-course';

const STEP_S = 0.01;
const MAX_DISTURBED_STEPS = 2;
/** A change of slope, in semitones a step, sharper than the larynx makes for a tone. */
const KINK_ST = 0.55;
const MIN_KEPT_S = 0.06;

/** Cuts off the brief kink that a consonant's release or closure puts at either end of a final's F0. */
export function withoutDisturbance(course: Course): Course {
  const { semitones } = course;
  const step = framesIn(STEP_S, course);
  let spare = semitones.length - Math.max(framesIn(MIN_KEPT_S, course), 2 * step);
  const disturbedFrames = (edge: number, inwards: number): number => {
    for (let depth = MAX_DISTURBED_STEPS * step; depth > 0; depth -= step) {
      if (depth > spare) continue;
      const at = edge + inwards * depth;
      const outerStep = semitones[at - inwards * step] - semitones[at];
      const innerStep = semitones[at] - semitones[at + inwards * step];
      if (Math.abs(outerStep - innerStep) > KINK_ST && Math.abs(outerStep) > KINK_ST) return depth;
    }
    return 0;
  };
  const tail = disturbedFrames(semitones.length - 1, -1);
  spare -= tail;
  const head = disturbedFrames(0, 1);
  return {
    ...course,
    firstFrame: course.firstFrame + head,
    semitones: semitones.slice(head, semitones.length - tail),
  };
}
