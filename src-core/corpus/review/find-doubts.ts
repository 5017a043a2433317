import type { Doubt } from '../doubt';
import type { Utterance } from '../schema';

/** The utterance's open doubts, worst first. */
export function findDoubts(utterance: Utterance): Doubt[] {
  return utterance.conflicts.map(({ key, span, syllableId, label, theirName }) => ({
    key,
    kind: 'conflict',
    severity: 1,
    span,
    syllableId,
    details: { label, theirName },
  }));
}
