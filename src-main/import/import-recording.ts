import { existsSync } from 'node:fs';
import type { ImportOptions, ImportReport } from '@core/corpus/api/import';
import { sameValue } from '@core/corpus/same-value';
import type { AudioReference, Utterance } from '@core/corpus/schema';
import { newSyllable, newUtterance, utteranceDurationS } from '@core/corpus/utterance';
import { InputError } from '@core/errors';
import { audioPath, hashFile, portablePath, referenceAudio } from '../audio/audio-reference';
import type { CorpusFolder } from '../store/corpus-folder';
import { entryOf, type ReadableEntry } from '../store/index-entry';
import { applySource } from './apply-source';
import { gather, type Notes } from './gather';
import { hasManualLabel } from './merge-syllables';
import type { RecordingPlan } from './plan';

export interface RecordingResult extends Notes {
  outcome: 'added' | 'updated' | 'unchanged';
  found: ImportReport['recordings'][number];
  tiers: ImportReport['tiers'];
  entry: ReadableEntry;
}

const MAX_ATTEMPTS = 10;

/** Adds or updates one utterance. If an edit was saved meanwhile, it starts again from that edit. */
export async function importRecording(
  folder: CorpusFolder,
  plan: RecordingPlan,
  options: ImportOptions,
): Promise<RecordingResult> {
  const reading: Notes = { warnings: [], problems: [] };
  const source = {
    ...gather(plan, options.encoding, reading),
    speaker: plan.speaker,
    options,
    pitchStepS: folder.readSettings().pitchStepS,
  };

  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const stored = folder.has(plan.id) ? folder.readStored(plan.id) : null;
    const before = stored?.utterance;
    const warnings = [...reading.warnings];
    const warn = (cause: string): void => void warnings.push({ file: plan.path || plan.id, cause });
    const base = before
      ? await withAudio(folder, plan, before, options.channel)
      : newUtterance(plan.id, await referenceAudio(folder.root, plan.path, options.channel));
    const isOtherAudio =
      base === before && plan.inSource && !(await isSameAudio(plan.path, before.audio, options.channel));
    if (isOtherAudio)
      warn(
        `${plan.id} was labelled by hand on other audio, and was left as it is; to switch, run: tonewright relink --accept-changed`,
      );
    const applied = applySource(base, isOtherAudio ? { options: {}, pitchStepS: source.pitchStepS } : source);
    const isHeld = before?.status === 'done' && !sameValue(base, applied.utterance);
    if (isHeld) warn(`its source has changed, but ${plan.id} is marked done and was left as it is`);
    const after = isHeld ? base : applied.utterance;

    const isSame = sameValue(before, after);
    const saved = !stored
      ? folder.upsert(plan.id, (other) => other ?? after)
      : isSame
        ? stored
        : folder.replaceIfUnchanged(after, stored.revision);
    if (!saved || (!stored && saved.utterance !== after)) continue;
    const record = applied.utterance.imported ?? {};
    const hasOwnCommands = applied.utterance.baseline?.origin === 'imported';
    return {
      outcome: !stored ? 'added' : isSame ? 'unchanged' : 'updated',
      found: {
        id: plan.id,
        transcript: applied.utterance.text !== '',
        labels: 'labels' in record || 'returnedLabels' in record,
        f0: 'f0' in record || 'returnedF0' in record,
        commands: hasOwnCommands,
      },
      tiers: applied.tiers,
      entry: entryOf(saved),
      warnings: [...warnings, ...applied.warnings],
      problems: [...reading.problems, ...applied.problems],
    };
  }
  throw new InputError('its utterance kept changing during the import; import again');
}

async function isSameAudio(path: string, audio: AudioReference, channel = audio.channel): Promise<boolean> {
  return channel === audio.channel && (await hashFile(path)) === audio.sha256;
}

/** Follows audio that has moved. Audio that has changed is taken only if nobody has worked on the old. */
async function withAudio(
  folder: CorpusFolder,
  { path, inSource }: RecordingPlan,
  before: Utterance,
  channel?: number,
): Promise<Utterance> {
  const { audio } = before;
  if (!inSource) return before;
  if (await isSameAudio(path, audio, channel)) {
    const hasMoved = !existsSync(audioPath(folder.root, audio));
    return hasMoved ? { ...before, audio: { ...audio, path: portablePath(folder.root, path) } } : before;
  }
  return hasWork(before)
    ? before
    : onNewAudio(before, await referenceAudio(folder.root, path, channel ?? audio.channel));
}

function hasWork(utterance: Utterance): boolean {
  const { status, corrections, syllables, baseline, constants, phraseCommands, phraseVetoes } = utterance;
  const isManual = [baseline, constants, ...phraseCommands, ...phraseVetoes].some(
    (label) => label?.origin === 'manual',
  );
  return status === 'done' || corrections.length > 0 || isManual || syllables.some(hasManualLabel);
}

/** Audio of the same length keeps the times. Another take keeps only the words, and its source's labels are applied afresh. */
function onNewAudio(before: Utterance, audio: AudioReference): Utterance {
  if (audio.sampleCount / audio.sampleRateHz === utteranceDurationS(before)) return { ...before, audio };
  const { id, speaker, status, text, notes } = before;
  const { labels, f0, commands, returnedLabels, returnedF0, ...imported } = before.imported ?? {};
  const syllables = before.syllables.map(({ id, reading, breakAfter }) => ({
    ...newSyllable(id, reading),
    breakAfter,
  }));
  return { ...newUtterance(id, audio, speaker), status, text, notes, syllables, imported };
}
