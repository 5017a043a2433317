import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { durationOf } from '@core/signal/sound';
import { readAudioFile } from '@main/audio/audio-file';
import { addUtterance, emptyCorpus, temporaryFolder, tonewright } from '../../support/corpus';
import { praatF0 } from '../../support/praat-sound';
import { vowel } from '../../support/voice';

async function corpusWithVowel() {
  const { folder } = await emptyCorpus();
  await addUtterance(
    folder,
    'u',
    vowel(() => 200, 0.6),
    { baseline: { hz: 120, origin: 'manual' } },
  );
  return folder;
}

test("a part is written with the model's contour, shifted and slower", async () => {
  const { root } = await corpusWithVowel();
  const out = join(temporaryFolder(), 'out.wav');
  const flags = '--contour model --shift 12 --speed 0.5 --from 0.2'.split(' ');
  expect(tonewright('resynthesize', root, 'u', out, ...flags).status).toBe(0);
  const sound = await readAudioFile(out);
  expect(durationOf(sound)).toBeCloseTo(0.8, 4);
  expect(praatF0([sound])[0].nearest(0.4)).toBeCloseTo(240, 0);
});

test('the recording is never overwritten, and an unknown id is named', async () => {
  const folder = await corpusWithVowel();
  const recording = folder.path('audio', 'u.wav');
  const before = readFileSync(recording);
  expect(tonewright('resynthesize', folder.root, 'u', recording)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('never changed'),
  });
  expect(readFileSync(recording)).toEqual(before);
  expect(tonewright('resynthesize', folder.root, 'v', join(temporaryFolder(), 'out.wav'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no utterance "v"'),
  });
});
