// Five-fold cross-validation of the intonation methods on an analysed corpus.
// Usage: tsx tests/bench/cross-validate.ts CORPUS [METHOD[:OPTION=VALUE...]]...
import { AccuracyMeter } from '@core/generation/accuracy';
import { exampleOf, missingFrom } from '@core/generation/example';
import { predict, trainModel } from '@core/generation/model';
import {
  DEFAULT_TRAIN_OPTIONS,
  METHOD_NAMES,
  methodNameSchema,
  trainOptionsSchema,
} from '@core/generation/options';
import { CorpusFolder } from '@main/store/corpus-folder';

const FOLDS = 5;
const [root, ...variants] = process.argv.slice(2);
const folder = CorpusFolder.open(root);
const examples = folder
  .stems()
  .sort()
  .map((stem) => exampleOf(folder.readStem(stem).utterance))
  .filter((example) => !missingFrom(example, 'commands'));

for (const variant of variants.length > 0 ? variants : METHOD_NAMES) {
  const [method, ...settings] = variant.split(':');
  const options = trainOptionsSchema.parse({
    ...DEFAULT_TRAIN_OPTIONS,
    ...Object.fromEntries(settings.map((it) => it.split('='))),
  });
  const pooled = new AccuracyMeter();
  const byFold = Array.from({ length: FOLDS }, (_, fold) => {
    const model = trainModel(
      methodNameSchema.parse(method),
      examples.filter((_, i) => i % FOLDS !== fold),
      options,
    );
    const meter = new AccuracyMeter();
    for (const example of examples.filter((_, i) => i % FOLDS === fold)) {
      const { f0Hz } = predict(model, example.script, { speaker: example.speaker });
      for (const it of [pooled, meter]) it.add(example, f0Hz);
    }
    return meter.result()!.correlation!.toFixed(3);
  });
  const { correlation, rmseHz, rmseSt } = pooled.result()!;
  console.log(
    `${variant.padEnd(36)} r ${correlation!.toFixed(3)}  ${rmseHz.toFixed(1)} Hz  ${rmseSt.toFixed(2)} st  folds ${byFold.join(' ')}`,
  );
}
