import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeWav } from '@core/formats/wav-samples';
import { writeAtomically } from '@main/store/atomic-write';
import { temporaryFolder, tonewright } from '../../support/corpus';
import { vowel } from '../../support/voice';

function written(folder: string, name: string, content: string | Uint8Array) {
  writeAtomically(join(folder, name), content, { durable: false });
  return join(folder, name);
}

const steady = (hz: number, durationS = 0.3) => encodeWav(vowel(() => hz, durationS));
const rowsOf = (path: string) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));

test('bad files are named, and the rest get a table each, even under one name', () => {
  const folder = temporaryFolder();
  const out = join(folder, 'new', 'out');
  const first = written(folder, 'one/你好 a.wav', steady(200));
  execFileSync('ffmpeg', ['-v', 'error', '-i', first, join(folder, 'packed.flac')]);
  const good = [
    first,
    first,
    written(folder, 'two/你好 A.wav', steady(300)),
    join(folder, 'packed.flac'),
    written(folder, 'blip.wav', steady(200, 0.01)),
  ];
  const bad = [
    written(folder, 'text.wav', 'no sound'),
    written(folder, 'empty.wav', steady(200, 0)),
    join(folder, 'absent.wav'),
    join(folder, 'one'),
  ];

  const { status, stdout, stderr } = tonewright('pitch', ...bad, ...good, '--out', out);
  expect([status, stdout]).toEqual([1, 'Tracked 4 files.\n']);
  for (const path of bad) expect(stderr).toContain(`error: ${path}: `);
  expect(readdirSync(out).sort()).toEqual(['blip.csv', 'one-你好 a.csv', 'packed.csv', 'two-你好 A.csv']);
  const [header, ...rows] = rowsOf(join(out, 'two-你好 A.csv'));
  expect([header, rows.length]).toEqual([['time', 'f0', 'confidence'], 31]);
  expect(rows[15].map(Number)).toEqual([0.15, expect.closeTo(300, 0), expect.closeTo(1, 0)]);
  expect(rowsOf(join(out, 'packed.csv'))).toEqual(rowsOf(join(out, 'one-你好 a.csv')));
});

test('the chosen channel is tracked, and a missing one is named', () => {
  const folder = temporaryFolder();
  const [left, right] = [200, 300].map((hz) => written(folder, `${hz}.wav`, steady(hz)));
  const stereo = join(folder, 'stereo.wav');
  execFileSync('ffmpeg', ['-v', 'error', '-i', left, '-i', right, '-filter_complex', 'amerge', stereo]);
  const { stderr } = tonewright('pitch', stereo, left, '--out', folder, '--channel', '2');
  expect(stderr).toContain(`${left}: it has no channel 2`);
  expect(Number(rowsOf(join(folder, 'stereo.csv'))[15][1])).toBeCloseTo(300, 0);
});

test('a floor at or above the ceiling is wrong usage', () => {
  const folder = temporaryFolder();
  const { status, stderr } = tonewright(
    'pitch',
    'a.wav',
    '--out',
    join(folder, 'out'),
    '--floor',
    '300',
    '--ceiling',
    '300',
  );
  expect([status, readdirSync(folder)]).toEqual([2, []]);
  expect(stderr).toContain('must lie below the ceiling');
});
