import * as z from 'zod';
import { correctionRuns, correctionsByFrame, type CorrectedFrame } from './corrections';
import { sameValue } from './same-value';
import { syllableSchema, type Syllable, type Utterance } from './schema';

/** The parts of an utterance that an edit replaces whole. Syllables and corrections change piece by piece. */
const EDITABLE_FIELDS = [
  'speaker',
  'status',
  'text',
  'notes',
  'baseline',
  'constants',
  'phraseCommands',
  'phraseVetoes',
  'looseToneCommands',
  'dismissedDoubts',
  'conflicts',
] as const;
export const SYLLABLE_LABELS = [
  'reading',
  'breakAfter',
  'start',
  'finalStart',
  'end',
  'nucleus',
  'toneCommands',
] as const;

const correctedFrame = z.object({ f0Hz: z.number().min(0), by: z.string().optional() }).nullable();
// Values are checked as part of the utterance that results.
const values = { before: z.unknown(), after: z.unknown() };

const changeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('field'), field: z.enum(EDITABLE_FIELDS), ...values }),
  z.object({ kind: z.literal('label'), syllableId: z.string(), label: z.enum(SYLLABLE_LABELS), ...values }),
  z.object({
    kind: z.literal('frame'),
    frame: z.int().min(0),
    before: correctedFrame,
    after: correctedFrame,
  }),
  z.object({
    kind: z.literal('syllables'),
    /** The syllable just before the replaced run, or null at the start. */
    previousId: z.string().nullable(),
    before: z.array(syllableSchema),
    after: z.array(syllableSchema),
  }),
]);
export const editSchema = z.array(changeSchema);

export type Change = z.infer<typeof changeSchema>;
export type SyllableLabel = (typeof SYLLABLE_LABELS)[number];
/** One gesture, as a plain value that can be stored, sent, inverted and applied again. */
export type Edit = Change[];

/** The edit that turns `before` into `after`. Operations are plain functions on utterances; this records them. */
export function diffUtterances(before: Utterance, after: Utterance): Edit {
  const fields = EDITABLE_FIELDS.filter((field) => !sameValue(before[field], after[field])).map(
    (field): Change => ({ kind: 'field', field, before: before[field], after: after[field] }),
  );
  return [...fields, ...diffSyllables(before.syllables, after.syllables), ...diffCorrections(before, after)];
}

export function invertEdit(edit: Edit): Edit {
  return edit
    .map((change) => ({ ...change, before: change.after, after: change.before }) as Change)
    .reverse();
}

/**
 * Sets each value that the edit names, whatever stands there now, so applying it twice does no harm.
 * Untouched syllables keep their identity.
 */
export function applyEdit(utterance: Utterance, edit: Edit): Utterance {
  let result = utterance;
  let frames: Map<number, CorrectedFrame> | undefined;
  for (const change of edit) {
    if (change.kind === 'field') {
      result = { ...result, [change.field]: change.after };
    } else if (change.kind === 'frame') {
      frames ??= correctionsByFrame(utterance.corrections);
      if (change.after) frames.set(change.frame, change.after);
      else frames.delete(change.frame);
    } else {
      result = { ...result, syllables: changedSyllables(result.syllables, change) };
    }
  }
  return frames ? { ...result, corrections: correctionRuns(frames) } : result;
}

function changedSyllables(
  syllables: Syllable[],
  change: Change & { kind: 'label' | 'syllables' },
): Syllable[] {
  if (change.kind === 'label') {
    return syllables.map((it) =>
      it.id === change.syllableId ? { ...it, [change.label]: change.after } : it,
    );
  }
  const replaced = new Set([...change.before, ...change.after].map(({ id }) => id));
  const kept = syllables.filter(({ id }) => !replaced.has(id));
  const firstReplaced = syllables.findIndex(({ id }) => replaced.has(id));
  const index = firstReplaced >= 0 ? firstReplaced : kept.findIndex(({ id }) => id === change.previousId) + 1;
  return [...kept.slice(0, index), ...change.after, ...kept.slice(index)];
}

function diffSyllables(before: Syllable[], after: Syllable[]): Change[] {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head].id === after[head].id) head++;
  let tail = 0;
  while (head + tail < shortest && before.at(-1 - tail)?.id === after.at(-1 - tail)?.id) tail++;

  const changes: Change[] = [];
  for (let i = 0; i < head; i++) changes.push(...diffLabels(before[i], after[i]));
  for (let i = tail; i > 0; i--)
    changes.push(...diffLabels(before[before.length - i], after[after.length - i]));
  const removed = before.slice(head, before.length - tail);
  const inserted = after.slice(head, after.length - tail);
  if (removed.length + inserted.length > 0) {
    changes.push({
      kind: 'syllables',
      previousId: before[head - 1]?.id ?? null,
      before: removed,
      after: inserted,
    });
  }
  return changes;
}

function diffLabels(before: Syllable, after: Syllable): Change[] {
  if (before === after) return [];
  return SYLLABLE_LABELS.filter((label) => !sameValue(before[label], after[label])).map((label) => ({
    kind: 'label',
    syllableId: before.id,
    label,
    before: before[label],
    after: after[label],
  }));
}

function diffCorrections(before: Utterance, after: Utterance): Change[] {
  if (before.corrections === after.corrections) return [];
  const old = correctionsByFrame(before.corrections);
  const current = correctionsByFrame(after.corrections);
  return [...new Set([...old.keys(), ...current.keys()])]
    .filter((frame) => !sameValue(old.get(frame), current.get(frame)))
    .sort((a, b) => a - b)
    .map((frame) => ({
      kind: 'frame',
      frame,
      before: old.get(frame) ?? null,
      after: current.get(frame) ?? null,
    }));
}
