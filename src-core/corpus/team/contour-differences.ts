import { correctedF0Hz, correctionsByFrame, type CorrectedFrame } from '../corrections';
import type { Change } from '../edit';
import { sameValue } from '../same-value';
import type { Provenance, Utterance } from '../schema';
import { isFixed } from '../utterance';
import { f0Agrees, phrasesAgree } from './agree';
import { MERGE_TOLERANCE, sideOf, verdictOn, type Difference, type Versions } from './difference';

/** Phrase commands and removals this close to each other are two opinions on one command. */
const SAME_PHRASE_S = 0.2;
/** How much of the contour after its onset shows a phrase command's effect. */
const PHRASE_EFFECT_S = 1;

/** Differences between the F0 corrections, in runs of frames that go the same way. */
export function f0Differences({ ours, theirs, base }: Versions): Difference[] {
  const stepS = ours.pitch?.stepS ?? theirs.pitch?.stepS ?? 0;
  const [ourFrames, theirFrames] = [
    correctionsByFrame(ours.corrections),
    correctionsByFrame(theirs.corrections),
  ];
  const baseFrames = base && correctionsByFrame(base.corrections);
  const [ourHz, theirHz] = [correctedF0Hz(ours), correctedF0Hz(theirs)];
  const runs: Difference[] = [];
  let previousFrame = NaN;

  for (const frame of [...new Set([...ourFrames.keys(), ...theirFrames.keys()])].sort((a, b) => a - b)) {
    const [before, after] = [ourFrames.get(frame) ?? null, theirFrames.get(frame) ?? null];
    if (sameValue(before, after)) continue;
    const inBase = baseFrames ? [asLabel(baseFrames.get(frame))] : undefined;
    const difference: Difference = {
      label: 'f0',
      span: { startS: frame * stepS, endS: (frame + 1) * stepS },
      ours: sideOf(ours, [asLabel(before)], inBase),
      theirs: sideOf(theirs, [asLabel(after)], inBase),
      close: f0Agrees(ourHz[frame] ?? 0, theirHz[frame] ?? 0, MERGE_TOLERANCE),
      changes: [{ kind: 'frame', frame, before, after }],
    };
    const run = runs.at(-1);
    if (run && frame === previousFrame + 1 && verdictOn(run) === verdictOn(difference)) {
      run.span.endS = difference.span.endS;
      run.changes.push(...difference.changes);
    } else {
      runs.push(difference);
    }
    previousFrame = frame;
  }
  return runs;
}

/** The onsets around which either side fixed or removed a phrase command, in groups. */
export function phrasePlaces({ ours, theirs }: Versions): number[][] {
  const marks = [ours, theirs].flatMap((it) => [...it.phraseCommands.filter(isFixed), ...it.phraseVetoes]);
  const places: number[][] = [];
  for (const onsetS of marks.map((mark) => mark.onsetS).sort((a, b) => a - b)) {
    const place = places.at(-1);
    if (place && onsetS - place[place.length - 1] <= SAME_PHRASE_S) place.push(onsetS);
    else places.push([onsetS]);
  }
  return places;
}

/** The change replaces whole lists, so it holds only for `ours` as it stands now. */
export function phraseDifference({ ours, theirs, base }: Versions, place: number[]): Difference | null {
  const [startS, endS] = [place[0] - SAME_PHRASE_S / 2, place[place.length - 1] + SAME_PHRASE_S / 2];
  const isHere = ({ onsetS }: { onsetS: number }): boolean => onsetS >= startS && onsetS <= endS;
  const marksOf = (it: Utterance): Provenance[] =>
    [...it.phraseCommands.filter(isFixed), ...it.phraseVetoes].filter(isHere);
  if (sameValue(marksOf(ours), marksOf(theirs))) return null;

  const changes = (['phraseCommands', 'phraseVetoes'] as const).map((field): Change => {
    const after = [...ours[field].filter((it) => !isHere(it)), ...theirs[field].filter(isHere)];
    return { kind: 'field', field, before: ours[field], after: after.sort((a, b) => a.onsetS - b.onsetS) };
  });
  const [a, b] = [ours.phraseCommands.filter(isHere), theirs.phraseCommands.filter(isHere)];
  return {
    label: 'phraseCommands',
    span: { startS: Math.max(0, startS), endS: endS + PHRASE_EFFECT_S },
    ours: sideOf(ours, marksOf(ours), base ? marksOf(base) : undefined),
    theirs: sideOf(theirs, marksOf(theirs), base ? marksOf(base) : undefined),
    close: a.length === b.length && a.every((command, i) => phrasesAgree(command, b[i], MERGE_TOLERANCE)),
    changes,
  };
}

function asLabel(frame: CorrectedFrame | null | undefined): Provenance | null {
  return frame ? { ...frame, origin: 'manual' } : null;
}
