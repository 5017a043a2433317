import { crossingCount, fixedBoundaries } from './boundary-order';
import { correctionsByFrame } from './corrections';
import { decisionIn, sameDecision } from './decision';
import { applyEdit, SYLLABLE_LABELS, type Change, type Edit } from './edit';
import type { Syllable, Utterance } from './schema';

export interface Applied {
  /** Unchanged if there are clashes. */
  utterance: Utterance;
  clashes: Change[];
}

/**
 * Applies edits that were made on an earlier state of the utterance. They may pass over anything that analysis
 * wrote since, but not over a decision that their author has not seen, unless `overwrite` says so.
 */
export function applyEdits(utterance: Utterance, edits: readonly Edit[], overwrite: boolean): Applied {
  const changes = edits.flat();
  const unseen = overwrite ? [] : changesOverUnseenWork(utterance, changes);
  if (unseen.length > 0) return { utterance, clashes: unseen };

  const edited = applyEdit(utterance, changes);
  if (crossingCount(edited.syllables) <= crossingCount(utterance.syllables))
    return { utterance: edited, clashes: [] };
  if (overwrite) return { utterance: releaseCrossed(edited, changes), clashes: [] };
  return { utterance, clashes: changes.filter(({ kind }) => kind === 'label' || kind === 'syllables') };
}

function changesOverUnseenWork(utterance: Utterance, changes: Change[]): Change[] {
  const syllables = new Map(utterance.syllables.map((syllable) => [syllable.id, syllable]));
  const frames = correctionsByFrame(utterance.corrections);
  const replacedIds = new Set(
    changes.flatMap((it) => (it.kind === 'syllables' ? [...it.before, ...it.after].map(({ id }) => id) : [])),
  );
  const exists = (id: string): boolean => syllables.has(id) || replacedIds.has(id);

  // Any value along the way counts as seen: a journal may be replayed after part of it was saved.
  const seen = new Map<string, unknown[]>();
  for (const [key, value] of changes.flatMap((change) => [
    ...valuesOf(change, 'before'),
    ...valuesOf(change, 'after'),
  ])) {
    seen.set(key, [...(seen.get(key) ?? []), value]);
  }
  const isUnseen = ([key, current]: [string, unknown]): boolean =>
    decisionIn(current) !== null && !seen.get(key)?.some((value) => sameDecision(value, current));

  return changes.filter((change) => {
    switch (change.kind) {
      case 'field':
        return isUnseen([change.field, utterance[change.field]]);
      case 'frame':
        return isUnseen([String(change.frame), frames.get(change.frame)]);
      case 'label':
        return (
          !exists(change.syllableId) ||
          isUnseen([
            labelKey(change.syllableId, change.label),
            syllables.get(change.syllableId)?.[change.label],
          ])
        );
      case 'syllables':
        return (
          (change.previousId !== null && !exists(change.previousId)) ||
          [...change.before, ...change.after].flatMap(({ id }) => labelsOf(syllables.get(id))).some(isUnseen)
        );
    }
  });
}

function valuesOf(change: Change, side: 'before' | 'after'): [string, unknown][] {
  switch (change.kind) {
    case 'field':
      return [[change.field, change[side]]];
    case 'frame':
      return [[String(change.frame), change[side]]];
    case 'label':
      return [[labelKey(change.syllableId, change.label), change[side]]];
    case 'syllables':
      return change[side].flatMap(labelsOf);
  }
}

function labelsOf(syllable: Syllable | undefined): [string, unknown][] {
  return syllable ? SYLLABLE_LABELS.map((label) => [labelKey(syllable.id, label), syllable[label]]) : [];
}

function labelKey(syllableId: string, label: string): string {
  return `${label} ${syllableId}`;
}

/** Hands the other party's boundaries that the edit crosses back to the aligner. */
function releaseCrossed(utterance: Utterance, changes: Change[]): Utterance {
  const ownKeys = new Set(changes.flatMap((change) => valuesOf(change, 'after')).map(([key]) => key));
  const boundaries = fixedBoundaries(utterance.syllables).map((boundary, position) => ({
    ...boundary,
    position,
    own: ownKeys.has(labelKey(boundary.syllableId, boundary.name)),
  }));
  const own = boundaries.filter((boundary) => boundary.own);
  const crossed = boundaries.filter(
    (it) => !it.own && own.some(({ position, timeS }) => (it.position - position) * (it.timeS - timeS) < 0),
  );
  return applyEdit(
    utterance,
    crossed.map(({ syllableId, name, timeS }) => ({
      kind: 'label',
      syllableId,
      label: name,
      before: null,
      after: { timeS, origin: 'auto' },
    })),
  );
}
