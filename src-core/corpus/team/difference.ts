import { sameDecision } from '../decision';
import type { Change } from '../edit';
import type { Provenance, Span, Utterance } from '../schema';
import type { Tolerance } from './agree';

/** Closer than anyone can hear or place: two such labels are no conflict. */
export const MERGE_TOLERANCE: Tolerance = {
  boundaryS: 0.005,
  toneTimeS: 0.01,
  phraseTimeS: 0.02,
  amplitude: 0.02,
  f0Semitones: 0.25,
};

export interface Versions {
  ours: Utterance;
  theirs: Utterance;
  /** The copy that both started from, if it is known. */
  base: Utterance | null;
}

/** How much human judgement stands behind a value. Marking an utterance done accepts all its labels. */
export const STANDING = { auto: 0, imported: 1, accepted: 2, manual: 3 } as const;
export type Standing = (typeof STANDING)[keyof typeof STANDING];

export interface Side {
  standing: Standing;
  /** Known to be what the base holds. */
  untouched: boolean;
  by?: string;
}

/** One label, or a few that move together, on which two versions differ. */
export interface Difference {
  label: string;
  syllableId?: string;
  span: Span;
  ours: Side;
  theirs: Side;
  /** The values are within the tolerance of each other. */
  close: boolean;
  /** Turns our version into theirs. */
  changes: Change[];
}

/** `inBase` is the same labels in the base: undefined if there is no base, or it does not have them. */
export function sideOf(
  utterance: Utterance,
  labels: (Provenance | null | undefined)[],
  inBase?: unknown[],
): Side {
  const least = utterance.status === 'done' ? STANDING.accepted : STANDING.auto;
  return {
    standing: labels.reduce<Standing>(
      (most, label) => Math.max(most, STANDING[label?.origin ?? 'auto']) as Standing,
      least,
    ),
    untouched:
      inBase !== undefined &&
      labels.length === inBase.length &&
      labels.every((label, i) => sameDecision(label, inBase[i])),
    by: labels.find((label) => label?.by)?.by,
  };
}

export function verdictOn({ ours, theirs, close, label }: Difference): 'ours' | 'theirs' | 'conflict' {
  if (ours.untouched !== theirs.untouched) {
    const [unchanged, changed] = ours.untouched ? [ours, 'theirs' as const] : [theirs, 'ours' as const];
    // Having accepted a label that the other corrected is a disagreement too.
    return unchanged.standing === STANDING.accepted && !close ? 'conflict' : changed;
  }
  const higher = Math.max(ours.standing, theirs.standing);
  const lower = Math.min(ours.standing, theirs.standing);
  if (!close && !ours.untouched) {
    if (higher === STANDING.manual && lower >= STANDING.accepted) return 'conflict';
    // A deleted syllable or a changed text leaves no mark that would tell who is right.
    const unmarked = ['syllables', 'text', 'speaker'].includes(label);
    if (unmarked && higher < STANDING.manual && lower > STANDING.auto) return 'conflict';
  }
  return theirs.standing > ours.standing ? 'theirs' : 'ours';
}
