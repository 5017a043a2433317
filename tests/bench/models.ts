// CPU time and peak memory of `tonewright train` on a large corpus, made by repeating an analysed one with its timing
// and pitch varied. Usage: tsx tests/bench/models.ts ANALYSED_CORPUS [UTTERANCES] [METHOD...]
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Utterance } from '@core/corpus/schema';
import { utteranceDurationS } from '@core/corpus/utterance';
import { METHOD_NAMES } from '@core/generation/options';
import { roundTo } from '@core/numbers';
import { gaussian, seededRandom } from '@core/random';
import { CorpusFolder } from '@main/store/corpus-folder';

const REPORT = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))`;

const [source, count = '10000', ...methods] = process.argv.slice(2);
const original = CorpusFolder.open(source);
const utterances = original.stems().map((stem) => original.readStem(stem).utterance);
const scratch = mkdtempSync(join(tmpdir(), 'tonewright-bench-'));
const random = seededRandom(1);

/** Exact copies would let the trees stop early, so each syllable gets its own height and final onset. */
function varied(utterance: Utterance, id: string): Utterance {
  const f0Hz = [...utterance.pitch!.f0Hz];
  const syllables = utterance.syllables.map((it) => {
    const factor = Math.exp(0.08 * gaussian(random));
    const [first, end] = [it.start!, it.end!].map(({ timeS }) => Math.round(timeS / utterance.pitch!.stepS));
    for (let i = first; i < Math.min(end, f0Hz.length); i++) f0Hz[i] = roundTo(f0Hz[i] * factor, 2);
    const timeS = it.start!.timeS + (it.finalStart!.timeS - it.start!.timeS) * (0.7 + 0.4 * random());
    return { ...it, finalStart: { ...it.finalStart!, timeS } };
  });
  return { ...utterance, id, syllables, pitch: { ...utterance.pitch!, f0Hz } };
}

function measure(label: string, ...args: string[]) {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--import', REPORT, 'out/main/cli.js', ...args],
    { encoding: 'utf8', maxBuffer: 1 << 28 },
  );
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.trim().split('\n').at(-1)!);
  return `${label.padEnd(28)} ${((userCPUTime + systemCPUTime) / 1e6).toFixed(0)} CPU s, ${(maxRSS / 1024).toFixed(0)} MB`;
}

try {
  const folder = CorpusFolder.openOrCreate(join(scratch, 'corpus'));
  mkdirSync(folder.path('utterances'));
  let [totalS, syllableCount] = [0, 0];
  for (let i = 0; i < Number(count); i++) {
    const utterance = varied(utterances[i % utterances.length], `u${i}`);
    writeFileSync(folder.fileOf(utterance.id), JSON.stringify(utterance));
    totalS += utteranceDurationS(utterance);
    syllableCount += utterance.syllables.length;
  }
  console.log(`${count} utterances, ${syllableCount} syllables, ${(totalS / 3600).toFixed(1)} hours`);
  console.log(measure('indexing, once', 'check', folder.root));
  const model = join(scratch, 'model.json');
  for (const method of methods.length > 0 ? methods : METHOD_NAMES) {
    const usage = measure(method, 'train', folder.root, model, '--method', ...method.split(' '));
    console.log(`${usage}, model ${(statSync(model).size / 1e6).toFixed(1)} MB`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
