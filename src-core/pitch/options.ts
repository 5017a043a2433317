import type { Span } from '../corpus/schema';

export interface PitchRange {
  floorHz: number;
  ceilingHz: number;
}

/** What the labels lead one to expect of a stretch. The sound can overrule it. */
export interface VoicingHint extends Span {
  voiced: boolean;
}

export interface PitchOptions extends PitchRange {
  stepS: number;
  hints: readonly VoicingHint[];
}

export const DEFAULT_PITCH_OPTIONS: PitchOptions = { floorHz: 50, ceilingHz: 600, stepS: 0.01, hints: [] };
export const LOWEST_FLOOR_HZ = 20;
export const HIGHEST_CEILING_HZ = 2000;

/** Frames lie at every multiple of the step from 0 up to the duration. */
export function frameCountOf(durationS: number, stepS: number): number {
  return Math.floor(durationS / stepS + 1e-6) + 1;
}
