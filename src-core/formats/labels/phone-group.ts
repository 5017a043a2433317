import type { Boundary, Reading, Syllable } from '../../corpus/schema';
import { newSyllable } from '../../corpus/utterance';

/** The phones of one syllable, or of one non-Mandarin stretch. */
export interface PhoneGroup {
  reading: Reading;
  startS: number;
  finalStartS: number;
  endS: number;
}

export function importedBoundary(timeS: number): Boundary {
  return { timeS, origin: 'imported' };
}

export function syllableOfGroup({ reading, startS, finalStartS, endS }: PhoneGroup): Syllable {
  const [start, finalStart, end] = [startS, finalStartS, endS].map(importedBoundary);
  return { ...newSyllable('', reading), start, finalStart, end };
}
