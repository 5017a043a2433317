import type { Utterance } from '@core/corpus/schema';
import { DEFAULT_SPEAKER, utteranceDurationS } from '@core/corpus/utterance';
import { Fingerprint } from '@core/fingerprint';
import { applySyllables } from './apply-syllables';
import { noting, printOf, type Applied, type ImportRecord, type Source } from './import-record';
import { withPac } from './merge-commands';
import { checkF0, withF0 } from './merge-pitch';

/** The utterance with whatever is new in its source. */
export function applySource(before: Utterance, source: Source): Applied {
  const result: Applied = { utterance: before, tiers: [], warnings: [], problems: [] };
  const record: ImportRecord = { ...before.imported };
  const durationS = utteranceDurationS(before);

  const built = applySyllables(result, record, source);
  const { f0, commands, options } = source;
  const f0Print =
    f0 && new Fingerprint().addNumbers(f0.points.flatMap(({ timeS, hz }) => [timeS, hz])).toString();
  const f0Key = built?.own ? 'returnedF0' : 'f0';
  if (f0 && f0Print !== record[f0Key]) {
    noting(f0.file, result, () => {
      checkF0(f0.points, durationS);
      if (f0.points.every(({ hz }) => hz === 0) && !built?.own)
        return void result.warnings.push({ file: f0.file, cause: 'not used, as it has no voiced frames' });
      result.utterance = withF0(
        result.utterance,
        f0.points,
        source.pitchStepS,
        built?.own?.details.pitchStepS ?? undefined,
      );
      record[f0Key] = f0Print;
    });
  }
  // Commands are placed again when the syllables' times have changed.
  const commandPrint = commands && printOf([commands, record.labels]);
  if (commands && commandPrint !== record.commands && !built?.own) {
    result.utterance = withPac(result.utterance, commands);
    record.commands = commandPrint;
  }
  const speaker =
    options.speaker ?? (record.speakerGiven ? undefined : (built?.own?.details.speaker ?? source.speaker));
  if (speaker && before.speaker === (record.speaker ?? DEFAULT_SPEAKER)) {
    result.utterance = { ...result.utterance, speaker };
    Object.assign(record, { speaker }, options.speaker && { speakerGiven: 'yes' });
  }
  const imported = Object.fromEntries(Object.entries(record).sort());
  return Object.keys(imported).length === 0
    ? result
    : { ...result, utterance: { ...result.utterance, imported } };
}
