import type { Syllable } from '@core/corpus/schema';
import { BOUNDARY_NAMES, type BoundaryName } from '@core/corpus/utterance';

interface Slot {
  syllable: Syllable;
  name: BoundaryName;
  kept: boolean;
}

const ORIGINS_BY_RANK = ['manual', 'imported', 'auto'] as const;

/** Where times contradict each other, the lesser origin gives way, and the aligner fills the gap. */
export function inTimeOrder(syllables: readonly Syllable[]): Syllable[] {
  const result = syllables.map((syllable) => ({ ...syllable }));
  const slots = result.flatMap((syllable) => BOUNDARY_NAMES.map((name) => ({ syllable, name, kept: false })));
  for (const origin of ORIGINS_BY_RANK) {
    const nextKept: Slot[] = [];
    for (let i = slots.length - 2; i >= 0; i--)
      nextKept[i] = slots[i + 1].kept ? slots[i + 1] : nextKept[i + 1];
    let lastKept: Slot | undefined;
    slots.forEach((slot, i) => {
      if (slot.syllable[slot.name]?.origin === origin) {
        slot.kept = origin === 'manual' || (precedes(lastKept, slot) && precedes(slot, nextKept[i]));
        if (!slot.kept) slot.syllable[slot.name] = null;
      }
      if (slot.kept) lastKept = slot;
    });
  }
  return result;
}

/** Two boundaries may coincide unless a final lies between them. */
function precedes(a: Slot | undefined, b: Slot | undefined): boolean {
  const [first, second] = [a?.syllable[a.name]?.timeS ?? -Infinity, b?.syllable[b.name]?.timeS ?? Infinity];
  const mayCoincide = b?.name !== 'end' && (a?.name === 'end' || a?.syllable === b?.syllable);
  return mayCoincide ? first <= second : first < second;
}
