import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readAudioFile } from '@main/audio/audio-file';
import { CorpusFolder } from '@main/store/corpus-folder';
import { addUtterance, tonewright } from '../../support/corpus';
import { edit, filesOf, localHost } from '../../support/host';
import { manual, withCorrection, withLabels } from '../../support/labelled';
import { demoCopy } from '../../support/serve';

async function twoAnnotators() {
  const [ours, theirs] = [demoCopy(), demoCopy()];
  const [a, b] = [localHost(ours).api, localHost(theirs).api];
  const moveFinal = (api: typeof a, byS: number, by: string) =>
    edit(api, 'demo-1', (it) =>
      withLabels(it, 1, { finalStart: manual(it.syllables[1].finalStart!.timeS + byS, by) }),
    );
  await moveFinal(a, 0.02, 'first');
  await moveFinal(b, -0.02, 'second');
  await edit(b, 'demo-2', (it) => withCorrection(it, 50, [0, 0], 'second'));
  return { ours, theirs, a, b };
}

it('compares two copies', async () => {
  const { ours, theirs } = await twoAnnotators();
  const { total, toneKappa, utterances } = JSON.parse(tonewright('compare', ours, theirs, '--json').stdout);
  expect(total.tallies).toMatchObject({
    boundaries: { manualCount: 1, manualAgreed: 0 },
    f0: { manualCount: 2, manualAgreed: 0 },
  });
  expect(toneKappa).toBeCloseTo(1);
  expect(utterances[0]).toEqual({ id: 'demo-1', disagreements: 1 });
  expect(tonewright('compare', ours, theirs).stdout).toMatch(/boundaries, within 20 ms .* 0.0% of 1 /);
});

it('merges a copy, with conflicts first in the review queue and new utterances whole', async () => {
  const { ours, theirs, a, b } = await twoAnnotators();
  await b.setAnnotator({ name: 'second' });
  await b.setSpeakerBaseline({ speaker: 'synthetic voice', hz: 91 });
  const sound = await readAudioFile(join(theirs, 'audio/demo-3.wav'));
  await addUtterance(new CorpusFolder(theirs), 'extra', { ...sound, samples: sound.samples.subarray(100) });
  const [ourFiles, theirFiles] = [filesOf(ours), filesOf(theirs)];

  expect(tonewright('merge', ours, theirs, '--dry-run').stdout).toContain(
    'Would take 1 label and 1 new utterance; 1 conflict',
  );
  expect(filesOf(ours)).toEqual(ourFiles);
  expect(tonewright('merge', ours, theirs).status).toBe(0);
  expect(filesOf(theirs)).toEqual(theirFiles);
  const merged = filesOf(ours);
  expect(tonewright('merge', ours, theirs).stdout).toContain(
    'Took 0 labels and 0 new utterances; 0 conflicts',
  );
  expect(filesOf(ours)).toEqual(merged);

  rmSync(theirs, { recursive: true });
  expect(await a.audioState({ id: 'extra' })).toBe('ok');
  expect((await a.corpus({})).settings.speakers[0].baseline).toEqual({
    hz: 91,
    origin: 'manual',
    by: 'second',
  });
  expect((await a.reviewQueue({ limit: 1 })).doubts).toMatchObject([
    { kind: 'conflict', utteranceId: 'demo-1' },
  ]);
  expect((await a.utterance({ id: 'demo-2' })).utterance.corrections).toMatchObject([{ by: 'second' }]);
});

it('refuses an utterance whose audio differs, and merges the rest', async () => {
  const { ours, theirs } = await twoAnnotators();
  const path = join(theirs, 'utterances/demo-1.json');
  writeFileSync(path, readFileSync(path, 'utf8').replace('"firstSample": 0', '"firstSample": 5'));
  expect(tonewright('merge', ours, theirs)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Took 1 label'),
    stderr: expect.stringContaining('demo-1.json: the two corpora have different audio'),
  });
});
