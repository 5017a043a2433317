import type { Span } from '../corpus/schema';
import { InputError } from '../errors';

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

/** Throws unless the limits are usable: the kernels size their memory by them. */
export function withDefaults(given: Partial<PitchOptions>): PitchOptions {
  const { floorHz, ceilingHz, stepS, hints } = { ...DEFAULT_PITCH_OPTIONS, ...given };
  if (!(floorHz < ceilingHz))
    throw new InputError(`the F0 floor (${floorHz} Hz) must lie below the ceiling (${ceilingHz} Hz)`);
  if (floorHz < LOWEST_FLOOR_HZ || ceilingHz > HIGHEST_CEILING_HZ)
    throw new InputError(
      `the F0 range (${floorHz} to ${ceilingHz} Hz) must lie within ${LOWEST_FLOOR_HZ} to ${HIGHEST_CEILING_HZ} Hz`,
    );
  return { floorHz, ceilingHz, stepS, hints };
}

/** Frames lie at every multiple of the step from 0 up to the duration. */
export function frameCountOf(durationS: number, stepS: number): number {
  return Math.floor(durationS / stepS + 1e-6) + 1;
}
