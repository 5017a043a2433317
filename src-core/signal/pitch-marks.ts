import { clamp } from '../numbers';
import type { Sound } from './sound';

/** A contour on a fixed grid: frame `i` lies at `i * stepS`, and unvoiced is 0. */
export interface Contour {
  stepS: number;
  f0Hz: ArrayLike<number>;
}

const LOWEST_HZ = 20;
const HIGHEST_HZ = 2000;
/** The next mark is sought this share of a period on either side of where the contour expects it. */
const SEARCH_SHARE = 0.2;
/** Below this correlation, two periods are too unlike to line up, and the contour is trusted instead. */
const MIN_LIKENESS = 0.3;

/** 0 if the nearest frame is unvoiced; otherwise interpolated between voiced neighbours. */
export function f0At({ stepS, f0Hz }: Contour, timeS: number): number {
  const position = timeS / stepS;
  const nearestHz = f0Hz[Math.round(position)] ?? 0;
  const frame = Math.floor(position);
  const [beforeHz, afterHz] = [f0Hz[frame], f0Hz[frame + 1]];
  return beforeHz > 0 && afterHz > 0 ? beforeHz + (position - frame) * (afterHz - beforeHz) : nearestHz;
}

/** In samples. An imported or drawn contour may hold any number, so it is kept within what a voice can do. */
export function periodOf(f0Hz: number, sampleRateHz: number): number {
  return Math.max(2, sampleRateHz / clamp(f0Hz, LOWEST_HZ, HIGHEST_HZ));
}

/** Frames from `first` up to but not including `end`. */
function voicedRuns(f0Hz: ArrayLike<number>): { first: number; end: number }[] {
  const runs: { first: number; end: number }[] = [];
  for (let frame = 0; frame < f0Hz.length; frame++) {
    if (!(f0Hz[frame] > 0)) continue;
    const run = runs.at(-1);
    if (run?.end === frame) run.end++;
    else runs.push({ first: frame, end: frame + 1 });
  }
  return runs;
}

/**
 * One mark a glottal period, as ascending sample positions. Each voiced run is entered at its highest peak,
 * and followed both ways by lining each period up with the last, so all marks lie at the same phase.
 */
export function findPitchMarks(sound: Sound, contour: Contour): number[] {
  const { samples, sampleRateHz } = sound;
  const samplesPerFrame = contour.stepS * sampleRateHz;
  return voicedRuns(contour.f0Hz).flatMap((run) => {
    const first = Math.max(0, Math.floor((run.first - 0.5) * samplesPerFrame) + 1);
    const end = Math.min(samples.length, Math.floor((run.end - 0.5) * samplesPerFrame));
    if (first >= end) return [];
    let peak = first;
    for (let i = first; i < end; i++) if (Math.abs(samples[i]) > Math.abs(samples[peak])) peak = i;
    const follow = (direction: number): number[] => {
      const marks: number[] = [];
      for (let mark = peak; ;) {
        const period = periodOf(f0At(contour, mark / sampleRateHz), sampleRateHz);
        mark += bestShift(samples, Math.round(mark), direction * period);
        if (!(mark >= first && mark < end)) return marks;
        marks.push(mark);
      }
    };
    return [...follow(-1).reverse(), peak, ...follow(1)];
  });
}

/** The shift near `expected` at which the period around `centre` repeats best. */
function bestShift(samples: Float32Array, centre: number, expected: number): number {
  const halfWidth = Math.round(Math.abs(expected) / 2);
  const reach = Math.floor(SEARCH_SHARE * Math.abs(expected));
  const lowest = Math.round(expected) - reach;
  const likeness = Array.from({ length: 2 * reach + 1 }, (_, i) =>
    correlation(samples, centre - halfWidth, lowest + i, 2 * halfWidth),
  );
  const best = likeness.indexOf(Math.max(...likeness));
  if (best === 0 || best === 2 * reach || likeness[best] < MIN_LIKENESS) return expected;
  const [before, at, after] = likeness.slice(best - 1, best + 2);
  return lowest + best + (after - before) / (2 * (2 * at - before - after));
}

function correlation(samples: Float32Array, first: number, shift: number, length: number): number {
  const end = Math.min(first + length, samples.length - Math.max(0, shift));
  let product = 0;
  let energy = 0;
  let shiftedEnergy = 0;
  for (let i = Math.max(first, 0, -shift); i < end; i++) {
    product += samples[i] * samples[i + shift];
    energy += samples[i] * samples[i];
    shiftedEnergy += samples[i + shift] * samples[i + shift];
  }
  return product > 0 ? product / Math.sqrt(energy * shiftedEnergy) : 0;
}
