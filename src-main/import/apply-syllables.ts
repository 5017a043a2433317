import type { ImportOptions } from '@core/corpus/api/import';
import type { Syllable, Utterance } from '@core/corpus/schema';
import { isFixed, utteranceDurationS } from '@core/corpus/utterance';
import type { OwnGrid } from '@core/formats/own-grid/read';
import { syllablesFromText, type ReadTranscript } from '@core/mandarin/transcript';
import { HANZI } from '@core/mandarin/written-text';
import { buildLabels, withTranscript, type BuiltLabels } from './build-labels';
import { noting, printOf, type Applied, type ImportRecord, type Source } from './import-record';
import { withCommands } from './merge-commands';
import { hasManualLabel, mergeSyllables } from './merge-syllables';
import type { FoundTranscript } from './plan';

/** Combines transcript and labels, and merges them into `result` if either has changed. */
export function applySyllables(
  result: Applied,
  record: ImportRecord,
  { transcript, labels, options }: Source,
): BuiltLabels | undefined {
  const before = result.utterance;
  const warner = (file: string) => (cause: string) =>
    void result.warnings.push({ file, cause: `${before.id}: ${cause}` });
  const written = transcript ? serialized(transcript, options) : record.transcript;
  const read =
    written === undefined
      ? undefined
      : noting(transcript?.file ?? before.id, result, () => readSerialized(written));
  if (transcript) read?.warnings.forEach(warner(transcript.file));
  const built =
    labels &&
    noting(labels.file, result, () =>
      buildLabels(labels.tiers, read?.syllables ?? [], {
        durationS: utteranceDurationS(before),
        tiers: options.tiers,
        warn: warner(labels.file),
      }),
    );
  result.tiers = built?.tierRoles ?? [];
  const labelKey = built?.own ? 'returnedLabels' : 'labels';
  const labelPrint = built ? printOf([labels.tiers, built.tierRoles]) : record.labels;
  const transcriptPrint = read ? written : record.transcript;
  if (labelPrint === record[labelKey] && transcriptPrint === record.transcript) return built;

  const warn = warner(transcript?.file ?? labels?.file ?? before.id);
  // Syllables that came from labels alone say how the text was spoken.
  const fromLabels =
    (record.labels ?? record.returnedLabels) && !record.transcript && !built
      ? before.syllables.map(withoutAutomaticLabels)
      : [];
  const incoming = built?.syllables ?? withTranscript(read?.syllables ?? [], fromLabels, warn);
  const existing = before.syllables.every(isMereProposal) ? [] : before.syllables;
  const isRetyped = before.text !== '' && printOf(before.text) !== record.text;
  const keepsStructure = existing.length > 0 && (isRetyped || structureOf(existing) !== record.structure);
  const isReturning = built?.own !== undefined;
  const hasTimes = !!built && incoming.some(({ start, end }) => start ?? end);
  const syllables =
    incoming.length > 0
      ? mergeSyllables(existing, incoming, { hasTimes, isReturning, keepsStructure })
      : before.syllables;
  if (keepsStructure && incoming.length > 0 && syllables.length !== incoming.length) {
    warn('its syllables were changed by hand, so none was added or removed');
  }
  const text =
    (isReturning ? built?.text : undefined) ??
    (read && (HANZI.test(read.text) || !built?.text) ? read.text : built?.text);
  let after: Utterance = { ...before, syllables, text: isRetyped || !text ? before.text : text };
  if (built) after.extraTiers = withTiers(before, built);
  if (built?.own) after = withOwnGrid(after, built.own, before.syllables.length === 0);

  result.utterance = after;
  Object.assign(
    record,
    transcriptPrint && { transcript: transcriptPrint },
    labelPrint && { [labelKey]: labelPrint },
  );
  if (!isRetyped) record.text = printOf(after.text);
  if (!keepsStructure) record.structure = structureOf(syllables);
  return built;
}

function withOwnGrid(utterance: Utterance, { commands, details }: OwnGrid, isFirst: boolean): Utterance {
  const status = isFirst && utterance.status === 'todo' ? details.status : utterance.status;
  return { ...withCommands(utterance, commands, true), status, notes: utterance.notes || details.notes };
}

/** Tiers from an earlier file stay, unless this one has a tier of that name. */
function withTiers({ extraTiers }: Utterance, built: BuiltLabels): Utterance['extraTiers'] {
  const names = new Set([...built.tierRoles, ...built.extraTiers].map(({ name }) => name));
  return [...extraTiers.filter(({ name }) => !names.has(name)), ...built.extraTiers];
}

/** Found in the sound, and not yet named or touched. */
function isMereProposal(syllable: Syllable): boolean {
  const { reading, start, end } = syllable;
  return !reading.pinyin && !reading.hanzi && !isFixed(start) && !isFixed(end) && !hasManualLabel(syllable);
}

function withoutAutomaticLabels(syllable: Syllable): Syllable {
  const [start, finalStart, end] = [syllable.start, syllable.finalStart, syllable.end].map((it) =>
    isFixed(it) ? it : null,
  );
  return { ...syllable, start, finalStart, end };
}

function serialized({ text, pinyin, citationPinyin }: FoundTranscript, options: ImportOptions): string {
  return [text, pinyin, citationPinyin || options.citationPinyin ? 'citation' : '']
    .map((part) => part.replaceAll('\t', ' '))
    .join('\t');
}

function readSerialized(transcript: string): ReadTranscript {
  const [text, pinyin, tones] = transcript.split('\t');
  return syllablesFromText(text, pinyin, { citationPinyin: tones === 'citation' });
}

function structureOf(syllables: readonly Syllable[]): string {
  return printOf(syllables.map(({ id }) => id));
}
