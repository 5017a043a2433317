import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { correctionsByFrame } from '@core/corpus/corrections';
import { CorpusFolder } from '@main/store/corpus-folder';
import { CLI, tonewright } from '../../support/corpus';
import { demoCopy, serve } from '../../support/serve';

it('keeps every edit of two workbenches while the command line analyses the same corpus', async () => {
  const root = demoCopy();
  const hosts = await Promise.all([serve(root), serve(root)]);
  let analysing = true;
  const analyses = (async () => {
    // A run may give up on the utterance that never stops changing.
    for (let run = 0; run < 4; run++)
      await promisify(execFile)(process.execPath, [CLI, 'analyze', root]).catch(({ stderr }) =>
        expect(stderr).toContain('kept changing'),
      );
  })().finally(() => (analysing = false));

  const saved = await Promise.all(
    hosts.map(async ({ api }, which) => {
      const frames = [];
      for (let frame = which; analysing || frames.length < 20; frame += 2) {
        const edits = [[{ kind: 'frame' as const, frame, before: null, after: { f0Hz: 150 } }]];
        expect((await api.saveEdits({ id: 'demo-1', edits, overwrite: false })).clashes).toEqual([]);
        frames.push(frame);
      }
      return frames;
    }),
  );
  await analyses;
  expect(tonewright('analyze', root).status).toBe(0);
  const onDisk = correctionsByFrame(new CorpusFolder(root).read('demo-1').corrections);
  expect([...onDisk.keys()]).toEqual(saved.flat().sort((a, b) => a - b));
});

it('does not write an analysis over an edit that was saved while it ran', () => {
  const folder = new CorpusFolder(demoCopy());
  const stored = folder.readStored('demo-1');
  const { utterance } = stored;
  folder.update('demo-1', (it) => ({ ...it, notes: 'newer' }));
  // As a disk with coarse time stamps could have it.
  stored.revision = folder.readStored('demo-1').revision;
  expect(folder.replaceIfUnchanged({ ...utterance, baseline: null }, stored)).toBeNull();
  expect(folder.read('demo-1')).toEqual({ ...utterance, notes: 'newer' });
});
