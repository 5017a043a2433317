// The concatenation model on isolated words, by tone combination, as Markdown. Every other word trains, and the rest
// are scored; then the halves swap. Usage: tsx tests/bench/concatenation-words.ts ANALYSED_CORPUS
import { AccuracyMeter } from '@core/generation/accuracy';
import { fitConcatenation } from '@core/generation/concatenation/fit';
import { exampleOf, missingFrom } from '@core/generation/example';
import { predict, trainModel } from '@core/generation/model';
import { DEFAULT_TRAIN_OPTIONS } from '@core/generation/options';
import { CorpusFolder } from '@main/store/corpus-folder';

const folder = CorpusFolder.open(process.argv[2]);
const utterances = folder
  .stems()
  .sort()
  .map((stem) => folder.readStem(stem).utterance);
const words = utterances
  .filter(({ syllables }) => syllables.length > 1 && syllables.every(({ start, end }) => start && end))
  .map((utterance) => ({ utterance, example: exampleOf(utterance) }))
  .filter(({ example }) => !missingFrom(example, 'F0'));
const models = [0, 1].map((half) => {
  const others = words.filter((_, i) => i % 2 !== half).map(({ example }) => example);
  return (['paper', 'fitted'] as const).map((tables) =>
    trainModel('concatenation', others, { ...DEFAULT_TRAIN_OPTIONS, tables }),
  );
});

const groups = new Map<string, { count: number; meters: AccuracyMeter[] }>();
words.forEach(({ utterance, example }, i) => {
  const { syllables } = utterance;
  const contours = [
    ...models[i % 2].map((model) => predict(model, example.script).f0Hz),
    fitConcatenation(utterance).f0Hz,
  ];
  const pair = syllables
    .map(({ reading }) => `T${(reading.citationTone ?? reading.tone ?? 5) % 5}`)
    .join(' ');
  for (const name of [
    'all',
    `all of ${syllables.length} syllables`,
    ...(syllables.length === 2 ? [pair] : []),
  ]) {
    const group = groups.get(name) ?? { count: 0, meters: contours.map(() => new AccuracyMeter()) };
    groups.set(name, { ...group, count: group.count + 1 });
    contours.forEach((f0Hz, k) => group.meters[k].add(example, f0Hz));
  }
});

console.log(`${words.length} of ${utterances.length} words. RMSE in semitones (correlation).\n`);
console.log(
  "| tones | words | paper's tables | fitted tables | analysis-by-synthesis |\n|---|---|---|---|---|",
);
for (const [name, { count, meters }] of [...groups].sort(([a], [b]) => (a < b ? -1 : 1))) {
  const cells = meters
    .map((meter) => meter.result()!)
    .map((it) => `${it.rmseSt.toFixed(2)} (${it.correlation?.toFixed(2)})`);
  console.log(`| ${[name, count, ...cells].join(' | ')} |`);
}
