import { SYLLABLE_LABELS, type Change, type SyllableLabel } from '../edit';
import { sameValue } from '../same-value';
import type { Provenance, Span, Syllable, Utterance } from '../schema';
import { BOUNDARY_NAMES, boundaryTimesS, utteranceDurationS, type BoundaryName } from '../utterance';
import { labelsAgree } from './agree';
import { MERGE_TOLERANCE, sideOf, type Difference, type Versions } from './difference';
import { pairSyllables, type SyllableRun } from './pair-syllables';

interface LabelPair {
  label: SyllableLabel;
  ours: Syllable;
  theirs: Syllable;
}

export function syllableDifferences(versions: Versions): Difference[] {
  const baseSyllables = new Map(versions.base?.syllables.map((syllable) => [syllable.id, syllable]));
  const differences: Difference[] = [];
  const labelGroups: LabelPair[][] = [];
  let sharedBoundary: LabelPair[] = [];
  let previousId: string | null = null;

  for (const run of pairSyllables(versions.ours.syllables, versions.theirs.syllables)) {
    if (!run.matched) differences.push(runDifference(versions, run, previousId));
    for (const label of run.matched ? SYLLABLE_LABELS : []) {
      const pair = { label, ours: run.ours[0], theirs: run.theirs[0] };
      if (!isBoundary(label)) labelGroups.push([pair]);
      else if (sharedBoundary.length > 0 && timesOf(sharedBoundary[0]) === timesOf(pair))
        sharedBoundary.push(pair);
      else labelGroups.push((sharedBoundary = [pair]));
    }
    previousId = run.ours.at(-1)?.id ?? previousId;
  }
  return [...differences, ...labelGroups.flatMap((pairs) => labelDifference(versions, baseSyllables, pairs))];
}

function labelDifference(
  { ours, theirs }: Versions,
  base: Map<string, Syllable>,
  pairs: LabelPair[],
): Difference[] {
  if (pairs.every((pair) => sameValue(pair.ours[pair.label], pair.theirs[pair.label]))) return [];
  const [first] = pairs;
  const inBase = pairs.every((pair) => base.has(pair.ours.id))
    ? pairs.map((pair) => base.get(pair.ours.id)?.[pair.label])
    : undefined;
  const changes = pairs.map((pair): Change => ({
    kind: 'label',
    syllableId: pair.ours.id,
    label: pair.label,
    before: pair.ours[pair.label],
    after: pair.theirs[pair.label],
  }));
  return [
    {
      label: isBoundary(first.label) ? 'boundary' : first.label,
      syllableId: first.ours.id,
      span: spanOf(
        pairs.flatMap((pair) => [pair.ours, pair.theirs]),
        ours,
      ),
      ours: sideOf(
        ours,
        pairs.map((pair) => pair.ours[pair.label]),
        inBase,
      ),
      theirs: sideOf(
        theirs,
        pairs.map((pair) => pair.theirs[pair.label]),
        inBase,
      ),
      close: labelsAgree(first.label, first.ours, first.theirs, MERGE_TOLERANCE),
      changes,
    },
  ];
}

function runDifference(
  { ours, theirs, base }: Versions,
  run: SyllableRun,
  previousId: string | null,
): Difference {
  const ids = new Set([...run.ours, ...run.theirs].map(({ id }) => id));
  const inBase = base ? labelsOf(base.syllables.filter(({ id }) => ids.has(id))) : undefined;
  return {
    label: 'syllables',
    syllableId: run.ours[0]?.id,
    span: spanOf([...run.ours, ...run.theirs], ours),
    ours: sideOf(ours, labelsOf(run.ours), inBase),
    theirs: sideOf(theirs, labelsOf(run.theirs), inBase),
    close: false,
    changes: [{ kind: 'syllables', previousId, before: run.ours, after: run.theirs }],
  };
}

function labelsOf(syllables: Syllable[]): (Provenance | null)[] {
  return syllables.flatMap((syllable) => SYLLABLE_LABELS.map((label) => syllable[label]));
}

function isBoundary(label: SyllableLabel): label is BoundaryName {
  return (BOUNDARY_NAMES as readonly string[]).includes(label);
}

function timesOf({ label, ours, theirs }: LabelPair): string {
  return isBoundary(label) ? `${ours[label]?.timeS} ${theirs[label]?.timeS}` : '';
}

function spanOf(syllables: Syllable[], utterance: Utterance): Span {
  const times = boundaryTimesS(syllables).sort((a, b) => a - b);
  return { startS: times[0] ?? 0, endS: times.at(-1) ?? utteranceDurationS(utterance) };
}
