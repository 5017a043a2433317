import { Fingerprint } from '../../fingerprint';
import { crossingCount } from '../boundary-order';
import { applyEdit } from '../edit';
import { sameValue } from '../same-value';
import type { Conflict, Provenance, Status, Utterance } from '../schema';
import { utteranceDurationS } from '../utterance';
import { f0Differences, phraseDifference, phrasePlaces } from './contour-differences';
import { sideOf, STANDING, verdictOn, type Difference, type Versions } from './difference';
import { syllableDifferences } from './syllable-differences';

const CONFLICT_KEY = 'conflict:';

export interface Merged {
  utterance: Utterance;
  /** How many of their decisions were taken over. */
  taken: number;
  newConflicts: number;
}

/**
 * Joins two annotators' work label by label. A person's decision wins over an import, and that over the machine.
 * Where both decided differently, ours stays in place and theirs is kept beside it as a conflict.
 */
export function mergeUtterances(versions: Versions, theirName: string): Merged {
  const { ours, theirs } = versions;
  let merged = ours.pitch ? ours : { ...ours, pitch: theirs.pitch };
  let taken = 0;
  let keptOwn = 0;
  const disputed: Difference[] = [];

  const settle = (difference: Difference): 'settled' | 'conflict' => {
    const verdict = verdictOn(difference);
    if (verdict === 'conflict') return 'conflict';
    if (verdict === 'ours') {
      if (isDecision(difference, 'ours')) keptOwn++;
      return 'settled';
    }
    const next = applyEdit(merged, difference.changes);
    if (crossingCount(next.syllables) > crossingCount(merged.syllables)) return 'conflict';
    merged = next;
    if (isDecision(difference, 'theirs')) taken++;
    return 'settled';
  };

  // One of their boundaries may fit only once its neighbour has moved, so those left over get more tries.
  let open = [...fieldDifferences(versions), ...syllableDifferences(versions), ...f0Differences(versions)];
  for (let before = Infinity; open.length < before;) {
    before = open.length;
    open = open.filter((difference) => settle(difference) === 'conflict');
  }
  const disputedPlaces = phrasePlaces(versions).filter((place) => {
    const difference = phraseDifference({ ...versions, ours: merged }, place);
    return difference && settle(difference) === 'conflict';
  });
  disputed.push(
    ...open,
    ...disputedPlaces.flatMap((place) => phraseDifference({ ...versions, ours: merged }, place) ?? []),
  );

  const known = new Set([...ours.conflicts.map(({ key }) => key), ...ours.dismissedDoubts]);
  const conflicts = disputed.map((it) => conflictOf(it, theirName)).filter(({ key }) => !known.has(key));
  // Their finished utterance is taken as it stands, automatic labels included, if we have nothing to add to it.
  const adopt = theirs.status === 'done' && ours.status !== 'done' && keptOwn + disputed.length === 0;
  const labels = adopt ? { ...theirs, audio: ours.audio, imported: ours.imported } : merged;
  const utterance: Utterance = {
    ...labels,
    status: mergedStatus(versions, { adopt, taken, conflicts: ours.conflicts.length + conflicts.length }),
    notes: joinedNotes(ours.notes, theirs.notes),
    extraTiers: [
      ...ours.extraTiers,
      ...theirs.extraTiers.filter(({ name }) => !ours.extraTiers.some((tier) => tier.name === name)),
    ],
    dismissedDoubts: [
      ...new Set([
        ...ours.dismissedDoubts,
        ...theirs.dismissedDoubts.filter((key) => !key.startsWith(CONFLICT_KEY)),
      ]),
    ],
    conflicts: [...ours.conflicts, ...conflicts],
  };
  return { utterance, taken, newConflicts: conflicts.length };
}

/** Whether the side that won did so by someone's choice, rather than being one of two automatic values. */
function isDecision(difference: Difference, winner: 'ours' | 'theirs'): boolean {
  const { standing, untouched } = difference[winner];
  const other = difference[winner === 'ours' ? 'theirs' : 'ours'];
  return !untouched && (standing === STANDING.manual || standing === STANDING.imported || other.untouched);
}

function fieldDifferences({ ours, theirs, base }: Versions): Difference[] {
  const fields = (['text', 'speaker', 'baseline', 'constants', 'looseToneCommands'] as const).filter(
    (field) => !sameValue(ours[field], theirs[field]),
  );
  return fields.map((field) => {
    const labelIn = (utterance: Utterance): Provenance | null => {
      const value = utterance[field];
      if (typeof value !== 'string' && !Array.isArray(value)) return value;
      // These carry no origin, so any value counts as given.
      return value.length > 0 ? Object.assign({ origin: 'imported' as const }, { value }) : null;
    };
    const inBase = base ? [labelIn(base)] : undefined;
    const numbersIn = (utterance: Utterance): unknown => ({
      ...labelIn(utterance),
      origin: undefined,
      by: undefined,
    });
    return {
      label: field,
      span: { startS: 0, endS: utteranceDurationS(ours) },
      ours: sideOf(ours, [labelIn(ours)], inBase),
      theirs: sideOf(theirs, [labelIn(theirs)], inBase),
      close: sameValue(numbersIn(ours), numbersIn(theirs)),
      changes: [{ kind: 'field', field, before: ours[field], after: theirs[field] }],
    };
  });
}

/** The key stands for their version, so that a conflict once settled is not raised by the next merge. */
function conflictOf({ label, syllableId, span, theirs, changes }: Difference, theirName: string): Conflict {
  const theirVersion =
    label === 'phraseCommands' ? span : changes.map((change) => ({ ...change, before: undefined }));
  const key = `${CONFLICT_KEY}${new Fingerprint().add(label, JSON.stringify(theirVersion))}`;
  return { key, label, syllableId, span, theirName: theirs.by ?? theirName, changes };
}

function mergedStatus(
  { ours, theirs, base }: Versions,
  outcome: { adopt: boolean; taken: number; conflicts: number },
): Status {
  if (outcome.conflicts > 0 || ours.status === 'flagged') return 'flagged';
  const theirNews = theirs.status !== base?.status;
  if (theirNews && theirs.status === 'flagged') return 'flagged';
  if (theirNews && outcome.adopt) return 'done';
  // What depends on the labels just taken has to be redone, and analysis leaves a done utterance alone.
  return outcome.taken > 0 ? 'todo' : ours.status;
}

function joinedNotes(ours: string, theirs: string): string {
  if (ours.includes(theirs)) return ours;
  return theirs.includes(ours) ? theirs : `${ours}\n${theirs}`;
}
