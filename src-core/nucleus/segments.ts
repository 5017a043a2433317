import { framesIn, wholeOf, type Course, type Part } from './voiced-course';

/** The onset course, the nucleus and the offset course. */
const MAX_SEGMENTS = 3;
const MIN_SEGMENT_S = 0.03;
const MAX_ITERATIONS = 10;
const SLOPE_HALF_WIDTH_S = 0.01;
/** Welch's t. About the 1% level, since neighbouring slopes are not independent. */
const CRITICAL_T = 3;
/** Added to each slope's variance: in a very smooth contour, a difference too small to hear is not significant. */
const SLOPE_NOISE_ST_PER_S = 4;
/** Sample sizes are counted in steps this long, whatever the grid. */
const UNIT_STEP_S = 0.01;

/** Cuts a course into at most three parts of distinct slope. */
export function segmentCourse(course: Course): Part[] {
  const slopes = new RunningSums(localSlopes(course));
  const cuts = segmentalKMeans(slopes, wholeOf(course).end, framesIn(MIN_SEGMENT_S, course));
  mergeAlike(slopes, cuts, course.stepS);
  return cuts.slice(1).map((end, i) => ({ first: cuts[i], end }));
}

function localSlopes(course: Course): number[] {
  const { semitones, stepS } = course;
  const halfWidth = framesIn(SLOPE_HALF_WIDTH_S, course);
  return semitones.map((_, i) => {
    const before = Math.max(0, i - halfWidth);
    const after = Math.min(semitones.length - 1, i + halfWidth);
    return (semitones[after] - semitones[before]) / (Math.max(1, after - before) * stepS);
  });
}

/** From equal parts, moves each cut to where the slopes scatter least about their segments' means, until none moves. */
function segmentalKMeans(slopes: RunningSums, count: number, minLength: number): number[] {
  const segments = Math.max(1, Math.min(MAX_SEGMENTS, Math.floor(count / minLength)));
  const cuts = Array.from({ length: segments + 1 }, (_, i) => Math.round((i * count) / segments));
  for (let iteration = 0, moved = true; moved && iteration < MAX_ITERATIONS; iteration++) {
    moved = false;
    for (let k = 1; k < segments; k++) {
      const scatterWith = (cut: number): number =>
        slopes.scatter(cuts[k - 1], cut) + slopes.scatter(cut, cuts[k + 1]);
      let least = scatterWith(cuts[k]);
      for (let cut = cuts[k - 1] + minLength; cut <= cuts[k + 1] - minLength; cut++) {
        const scatter = scatterWith(cut);
        if (scatter >= least) continue;
        least = scatter;
        cuts[k] = cut;
        moved = true;
      }
    }
  }
  return cuts;
}

/** Removes, weakest first, the cuts across which the mean slope does not differ significantly. */
function mergeAlike(slopes: RunningSums, cuts: number[], stepS: number): void {
  const squaredError = (first: number, end: number): number => {
    const variance = slopes.scatter(first, end) / Math.max(1, end - first - 1) + SLOPE_NOISE_ST_PER_S ** 2;
    return variance / (((end - first) * stepS) / UNIT_STEP_S);
  };
  while (cuts.length > 2) {
    const statistics = cuts.slice(1, -1).map((cut, i) => {
      const difference = slopes.mean(cuts[i], cut) - slopes.mean(cut, cuts[i + 2]);
      return Math.abs(difference) / Math.sqrt(squaredError(cuts[i], cut) + squaredError(cut, cuts[i + 2]));
    });
    const weakest = Math.min(...statistics);
    if (weakest >= CRITICAL_T) return;
    cuts.splice(1 + Math.max(0, statistics.indexOf(weakest)), 1);
  }
}

class RunningSums {
  private readonly sums = [0];
  private readonly squares = [0];

  constructor(values: number[]) {
    values.forEach((value, i) => {
      this.sums.push(this.sums[i] + value);
      this.squares.push(this.squares[i] + value * value);
    });
  }

  mean(first: number, end: number): number {
    return (this.sums[end] - this.sums[first]) / (end - first);
  }

  /** The sum of squared distances from the mean. */
  scatter(first: number, end: number): number {
    return this.squares[end] - this.squares[first] - (end - first) * this.mean(first, end) ** 2;
  }
}
