import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, rmSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { correctionsByFrame } from '@core/corpus/corrections';
import type { Edit } from '@core/corpus/edit';
import { seededRandom, type Random } from '@core/random';
import { CorpusFolder } from '@main/store/corpus-folder';
import { CLI, temporaryFolder, tonewright } from '../../support/corpus';
import { withCorrection } from '../../support/labelled';
import { demoCopy, serve } from '../../support/serve';

const KILLS = { editing: 100, import: 50, analysis: 50 };

/** Throws if any utterance file, or corpus.json, is broken. */
function readAll(root: string) {
  const folder = CorpusFolder.open(root);
  return folder
    .stems()
    .sort()
    .map((stem) => folder.readStem(stem).utterance);
}

const contents = (root: string) =>
  readAll(root).map(({ id }) => readFileSync(new CorpusFolder(root).fileOf(id), 'utf8'));

/** Kills a command at a random moment after it starts to write. False if it had finished by then. */
async function killWhileWriting(root: string, args: string[], random: Random) {
  const watcher = watch(join(root, 'utterances'));
  const child = spawn(process.execPath, [CLI, ...args], { stdio: 'ignore' });
  const exited = once(child, 'exit');
  await Promise.race([once(watcher, 'change'), exited]);
  watcher.close();
  await sleep(12 * random() ** 2);
  child.kill('SIGKILL');
  return (await exited)[1] === 'SIGKILL';
}

it(`loses no saved edit in ${KILLS.editing} kills of the host`, async () => {
  const [root, home] = [demoCopy(), temporaryFolder()];
  const random = seededRandom(1);
  const ids = ['demo-1', 'demo-2', 'demo-3'];
  // For each utterance and frame, the last value that the host said was saved. Values only grow.
  const saved = ids.map(() => new Map<number, number>());
  let serial = 0;

  for (let kill = 0; kill < KILLS.editing; kill++) {
    const host = await serve(root, { home });
    const saveOne = async (which: number) => {
      const [frame, f0Hz] = [++serial % 100, 100 + serial / 100];
      const edit: Edit = [{ kind: 'frame', frame, before: null, after: { f0Hz } }];
      await host.api.saveEdits({ id: ids[which], edits: [edit], overwrite: true });
      saved[which].set(frame, f0Hz);
    };
    await saveOne(0);
    const editors = Promise.allSettled(
      ids.map(async (_, which) => {
        for (;;) await saveOne(which);
      }),
    );
    await sleep(30 * random());
    await host.kill();
    await editors;

    const utterances = readAll(root);
    expect(utterances).toHaveLength(8);
    ids.forEach((_, which) => {
      const onDisk = correctionsByFrame(utterances[which].corrections);
      expect([...saved[which]].filter(([frame, f0Hz]) => !((onDisk.get(frame)?.f0Hz ?? 0) >= f0Hz))).toEqual(
        [],
      );
    });
  }
}, 400_000);

it(`leaves no broken file in ${KILLS.import} kills of an import, which then finishes as if undisturbed`, async () => {
  const parent = temporaryFolder();
  const [source, root, calm] = ['source', 'corpus', 'calm'].map((name) => join(parent, name));
  mkdirSync(source);
  for (let i = 0; i < 40; i++) copyFileSync('resources/demo/audio/demo-8.wav', join(source, `take-${i}.wav`));
  writeFileSync(join(source, 'take-0.txt'), 'xie4 xie5 da4 jia1');
  mkdirSync(CorpusFolder.openOrCreate(root).path('utterances'));
  const random = seededRandom(2);

  for (let kills = 0; kills < KILLS.import;) {
    if (await killWhileWriting(root, ['import', source, root, '--jobs', '1'], random)) kills++;
    const imported = readAll(root);
    if (imported.length > 25)
      for (const { id } of imported.slice(5)) rmSync(new CorpusFolder(root).fileOf(id));
  }
  expect([tonewright('import', source, root).status, tonewright('import', source, calm).status]).toEqual([
    0, 0,
  ]);
  expect(contents(root)).toEqual(contents(calm));
}, 400_000);

it(`keeps every correction through ${KILLS.analysis} kills of an analysis, which then finishes as if undisturbed`, async () => {
  const [root, calm] = [demoCopy(), demoCopy()];
  const folders = [root, calm].map((path) => new CorpusFolder(path));
  const ids = folders[0].stems();
  const makeStale = (folder: CorpusFolder) =>
    ids.forEach((id) => folder.update(id, (it) => ({ ...withCorrection(it, 60, [123]), analysed: {} })));
  const random = seededRandom(3);

  for (let kills = 0; kills < KILLS.analysis;) {
    makeStale(folders[0]);
    if (await killWhileWriting(root, ['analyze', root, '--jobs', '1'], random)) kills++;
    expect(readAll(root).map(({ corrections }) => corrections[0].f0Hz)).toEqual(ids.map(() => [123]));
  }
  makeStale(folders[1]);
  expect([tonewright('analyze', root).status, tonewright('analyze', calm).status]).toEqual([0, 0]);
  expect(contents(root)).toEqual(contents(calm));
}, 400_000);
