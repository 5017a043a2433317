import type { ExtraTier } from '../corpus/schema';

/** Timed labels from any kind of file. A point has `endS` equal to `startS`. */
export type Tier = ExtraTier;
export type TierItem = Tier['items'][number];

/** F0 at arbitrary times. Unvoiced is 0, or simply left out. */
export interface F0Point {
  timeS: number;
  hz: number;
}
