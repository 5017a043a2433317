import type { Syllable } from './schema';
import { BOUNDARY_NAMES, isFixed, type BoundaryName } from './utterance';

export interface PlacedBoundary {
  syllableId: string;
  name: BoundaryName;
  timeS: number;
}

/** Imported and manual boundaries in syllable order. Automatic ones are left out: realignment moves them aside. */
export function fixedBoundaries(syllables: readonly Syllable[]): PlacedBoundary[] {
  return syllables.flatMap((syllable) =>
    BOUNDARY_NAMES.flatMap((name) => {
      const boundary = syllable[name];
      return boundary && isFixed(boundary) ? [{ syllableId: syllable.id, name, timeS: boundary.timeS }] : [];
    }),
  );
}

/** How often a fixed boundary lies earlier than the one before it. */
export function crossingCount(syllables: readonly Syllable[]): number {
  return fixedBoundaries(syllables).filter(({ timeS }, i, all) => i > 0 && timeS < all[i - 1].timeS).length;
}
