// Compares readings and breaks derived from hanzi alone with those that a corpus's transcribers gave.
// Usage: npx tsx --tsconfig src-main/tsconfig.json tests/bench/readings.ts DATABAKER_TRANSCRIPT [--errors]
import { readFileSync } from 'node:fs';
import { numberedPinyin } from '@core/corpus/utterance';
import { alignSequences } from '@core/mandarin/align-sequences';
import { syllablesFromText } from '@core/mandarin/transcript';

const lines = readFileSync(process.argv[2], 'utf8').trim().split(/\r?\n/);
const count = { syllables: 0, wrong: 0, flagged: 0, wrongAndFlagged: 0 };
const breaks = [1, 2].map((level) => ({ level, given: 0, derived: 0, both: 0 }));

for (let i = 0; i < lines.length; i += 2) {
  const given = syllablesFromText(lines[i].split('\t')[1], lines[i + 1]);
  const derived = syllablesFromText(given.text).syllables;
  const pair = (a, b) => (a.reading.hanzi[0] === b.reading.hanzi[0] ? 0 : 3);
  for (const [truth, found] of alignSequences(given.syllables, derived, { pair })) {
    if (!truth) continue;
    const reading = found ? numberedPinyin(found.reading) : '';
    const isWrong = reading !== numberedPinyin(truth.reading);
    const isFlagged = !!found?.reading.alternatives;
    count.syllables++;
    count.wrong += Number(isWrong);
    count.flagged += Number(isFlagged);
    count.wrongAndFlagged += Number(isWrong && isFlagged);
    if (isWrong && process.argv[3] === '--errors') {
      console.log(
        given.text,
        truth.reading.hanzi,
        numberedPinyin(truth.reading),
        reading,
        isFlagged ? 'flagged' : '',
      );
    }
    if (truth === given.syllables.at(-1)) continue;
    for (const tally of breaks) {
      const [inGiven, inDerived] = [truth, found].map((it) => (it?.breakAfter.level ?? 0) >= tally.level);
      tally.given += Number(inGiven);
      tally.derived += Number(inDerived);
      tally.both += Number(inGiven && inDerived);
    }
  }
}

const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
console.log(
  `${count.syllables} syllables; pinyin and tone right: ${percent(count.syllables - count.wrong, count.syllables)}`,
);
console.log(
  `sent to review: ${percent(count.flagged, count.syllables)}, holding ${percent(count.wrongAndFlagged, count.wrong)} of the errors`,
);
for (const { level, given, derived, both } of breaks) {
  console.log(`breaks of #${level} or more inside a sentence: F = ${percent(2 * both, given + derived)}`);
}
