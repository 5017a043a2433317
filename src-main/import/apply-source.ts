import type { Utterance } from '@core/corpus/schema';
import { DEFAULT_SPEAKER, utteranceDurationS } from '@core/corpus/utterance';
import type { OwnGrid } from '@core/formats/own-grid/read';
import { applySyllables } from './apply-syllables';
import { noting, printOf, type Applied, type ImportRecord, type Source } from './import-record';
import { withPac } from './merge-commands';
import { checkF0, withF0 } from './merge-pitch';

/**
 * The utterance with whatever is new in its source. Each stage updates `result`, and notes in `record`
 * what it took.
 */
export function applySource(before: Utterance, source: Source): Applied {
  const result: Applied = { utterance: before, tiers: [], warnings: [], problems: [] };
  const record: ImportRecord = { ...before.imported };
  const own = applySyllables(result, record, source)?.own;
  applyF0(result, record, source, own);
  if (!own) applyCommands(result, record, source);
  applySpeaker(result, record, source, own);
  const entries = Object.entries(record).sort();
  if (entries.length > 0) result.utterance = { ...result.utterance, imported: Object.fromEntries(entries) };
  return result;
}

function applyF0(result: Applied, record: ImportRecord, { f0, pitchStepS }: Source, own?: OwnGrid): void {
  if (!f0) return;
  const { file, points } = f0;
  const key = own ? 'returnedF0' : 'f0';
  const print = printOf(points);
  if (print === record[key]) return;
  if (!own && points.every(({ hz }) => hz === 0)) {
    result.warnings.push({ file, cause: 'not used, as it has no voiced frames' });
    return;
  }
  noting(file, result, () => {
    checkF0(points, utteranceDurationS(result.utterance));
    result.utterance = withF0(result.utterance, points, pitchStepS, own?.details.pitchStepS ?? undefined);
    record[key] = print;
  });
}

function applyCommands(result: Applied, record: ImportRecord, { commands }: Source): void {
  // They are placed again when the syllables' times have changed.
  const print = printOf([commands, record.labels]);
  if (!commands || print === record.commands) return;
  result.utterance = withPac(result.utterance, commands);
  record.commands = print;
}

/** A speaker that the annotator set stays, and an inferred one never replaces one that the user named. */
function applySpeaker(
  result: Applied,
  record: ImportRecord,
  { options, ...source }: Source,
  own?: OwnGrid,
): void {
  const found = record.speakerGiven ? undefined : (own?.details.speaker ?? source.speaker);
  const speaker = options.speaker ?? found;
  if (!speaker || result.utterance.speaker !== (record.speaker ?? DEFAULT_SPEAKER)) return;
  result.utterance = { ...result.utterance, speaker };
  record.speaker = speaker;
  if (options.speaker) record.speakerGiven = 'yes';
}
