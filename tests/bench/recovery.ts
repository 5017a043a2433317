// How many known commands the fit recovers, by noise. Usage: npx tsx --tsconfig src-main/tsconfig.json tests/bench/recovery.ts
import { estimateBaselineHz } from '@core/commands/baseline';
import { fitCommands } from '@core/commands/fit';
import { median } from '@core/numbers';
import { knownCommands, recovery } from '../support/known-commands';

console.log(
  '| noise in ln F0 | Fb (true: 150 Hz) | tone commands | phrase commands | fitted phrases that are true |',
);
console.log('| --- | --- | --- | --- | --- |');
for (const noise of [0.005, 0.01, 0.02]) {
  const cases = Array.from({ length: 300 }, (_, i) => knownCommands(10_000 + i, { noise }));
  const hz = median(cases.slice(0, 12).map(({ utterance }) => estimateBaselineHz(utterance)!));
  const fits = cases.map(({ utterance }) =>
    fitCommands(utterance, { speakerBaseline: { hz, origin: 'auto' } }),
  );
  const shares = Object.values(recovery(cases, fits)).map((share) => `${(100 * share).toFixed(1)}%`);
  console.log(`| ${[noise, hz.toFixed(1), ...shares].join(' | ')} |`);
}
