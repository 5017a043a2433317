import { seededRandom } from '../random';
import { f0At, findPitchMarks, periodOf, type Contour } from './pitch-marks';
import { durationOf, type Sound } from './sound';
import { sourceTimeOf, targetTimeOf, type TimeMap } from './time-map';

export interface ResynthesisOptions {
  stepS: number;
  /** The sound's own F0. Only what is voiced here can change pitch. */
  sourceF0Hz: ArrayLike<number>;
  /** On the same grid, in the source's time whatever `timeMap` does. Where it is 0, the pitch is kept. */
  targetF0Hz: ArrayLike<number>;
  timeMap?: TimeMap;
}

/** A piece of the source, placed in the output. All in samples. */
interface Grain {
  source: number;
  target: number;
  /** The window reaches no further than this, so that a grain holds one glottal pulse. */
  maxReach: number;
}

const UNVOICED_HOP_S = 0.004;
/** A pace this close to the source's counts as unchanged. */
const PACE_TOLERANCE = 0.05;

/** Time-domain pitch-synchronous overlap-add: the same voice with another contour, and other durations. */
export function resynthesize(sound: Sound, options: ResynthesisOptions): Sound {
  const { sampleRateHz } = sound;
  const length = Math.max(
    0,
    Math.round(targetTimeOf(options.timeMap ?? [], durationOf(sound)) * sampleRateHz),
  );
  const grains = placeGrains(sound, options, length);
  return { samples: overlapAdd(sound.samples, grains, length), sampleRateHz };
}

function placeGrains(sound: Sound, options: ResynthesisOptions, length: number): Grain[] {
  const { sampleRateHz } = sound;
  const { stepS, timeMap = [] } = options;
  const sourceContour: Contour = { stepS, f0Hz: options.sourceF0Hz };
  const targetContour: Contour = { stepS, f0Hz: options.targetF0Hz };
  const marks = findPitchMarks(sound, sourceContour);
  const sourceAt = (target: number): number => sourceTimeOf(timeMap, target / sampleRateHz) * sampleRateHz;
  const hop = Math.round(UNVOICED_HOP_S * sampleRateHz);
  const random = seededRandom(1);
  const grains: Grain[] = [];
  let mark = 0;
  for (let target = 0; (grains.at(-1)?.target ?? -1) < length;) {
    const source = sourceAt(target);
    const sourceHz = f0At(sourceContour, source / sampleRateHz);
    while (mark + 1 < marks.length && marks[mark] + marks[mark + 1] < 2 * source) mark++;
    const sourcePeriod = periodOf(sourceHz, sampleRateHz);
    if (sourceHz > 0 && Math.abs(marks[mark] - source) <= sourcePeriod) {
      grains.push({ source: marks[mark], target, maxReach: sourcePeriod });
      const periodAt = (at: number, otherwiseHz: number): number => {
        const targetHz = f0At(targetContour, sourceAt(at) / sampleRateHz) || otherwiseHz;
        return periodOf(targetHz, sampleRateHz);
      };
      // A period has the pitch of its middle, or the contour would come out half a period late.
      const firstGuess = periodAt(target, sourceHz);
      target += periodAt(target + firstGuess / 2, sampleRateHz / firstGuess);
    } else {
      // Noise repeated at a steady interval would buzz, so a changed pace takes its grains from scattered places.
      const keepsPace = Math.abs((sourceAt(target + hop) - source) / hop - 1) < PACE_TOLERANCE;
      const scatter = keepsPace ? 0 : (random() - 0.5) * 2 * hop;
      grains.push({ source: target + Math.round(source + scatter - target), target, maxReach: Infinity });
      target += hop;
    }
  }
  return grains;
}

/** Each grain fades over the gaps to its neighbours, so the windows sum to one unless the pitch is lowered. */
function overlapAdd(source: Float32Array, grains: Grain[], length: number): Float32Array {
  const output = new Float32Array(length);
  grains.forEach(({ source: centre, target, maxReach }, i) => {
    const before = Math.min(maxReach, target - (grains[i - 1]?.target ?? -1));
    const after = Math.min(maxReach, (grains[i + 1]?.target ?? target + 1) - target);
    const end = Math.min(length, target + after);
    for (let at = Math.max(0, Math.ceil(target - before)); at < end; at++) {
      const offset = at - target;
      const weight = 0.5 + 0.5 * Math.cos((Math.PI * offset) / (offset < 0 ? before : after));
      output[at] += weight * sampleAt(source, centre + offset);
    }
  });
  return output;
}

/** Cubic interpolation: marks rounded to whole samples would add audible jitter at low rates. */
function sampleAt(samples: Float32Array, position: number): number {
  const index = Math.floor(position);
  if (index < 1 || index + 2 >= samples.length) return samples[Math.round(position)] ?? 0;
  const share = position - index;
  const at = samples[index];
  const rise = samples[index + 1] - at;
  const slope = (samples[index + 1] - samples[index - 1]) / 2;
  const nextSlope = (samples[index + 2] - at) / 2;
  const bend = 3 * rise - 2 * slope - nextSlope;
  return at + share * (slope + share * (bend + share * (slope + nextSlope - 2 * rise)));
}
