import { readdir } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { safeFileStem } from '@core/corpus/file-name';
import type { Corpus } from '../corpus';
import { forEachItem, type Job } from '../job';
import { AUDIO_EXTENSIONS } from './audio-file';
import { portablePath } from './audio-reference';
import { findLostAudio, type LostAudio } from './survey';

const SKIPPED_FOLDERS = /^(\.|node_modules$)/;

export interface RelinkReport {
  relinked: number;
  stillLost: LostAudio[];
}

/** Finds missing or changed recordings under `searched` by their content, whatever they are called now. */
export async function relinkAudio(corpus: Corpus, searched: string, job: Job): Promise<RelinkReport> {
  const { folder, runner } = corpus;
  const { lost } = await findLostAudio(corpus, job);
  if (lost.length === 0) return { relinked: 0, stillLost: [] };

  const wanted = new Set(lost.map(({ audio }) => audio.sha256));
  const oldNames = new Set(lost.map(({ audio }) => basename(audio.path)));
  // Files that kept their names come first, as they usually end the search.
  const files = (await audioFilesUnder(searched, job)).sort(
    (a, b) => Number(oldNames.has(basename(b))) - Number(oldNames.has(basename(a))),
  );
  const found = new Map<string, string>();
  await forEachItem(files, { job, workers: runner.size, fileOf: (path) => path }, async (path) => {
    if (found.size === wanted.size) return;
    const sha256 = await runner.run('hash-file', { path }, { signal: job.signal });
    if (wanted.has(sha256) && !found.has(sha256)) found.set(sha256, portablePath(folder.root, path));
  });

  for (const { id, audio } of lost) {
    const path = found.get(audio.sha256);
    if (path) folder.update(id, (utterance) => ({ ...utterance, audio: { ...utterance.audio, path } }));
  }
  await corpus.index.refresh();
  const stillLost = lost.filter(({ audio }) => !found.has(audio.sha256));
  return { relinked: lost.length - stillLost.length, stillLost };
}

export async function acceptChangedAudio({ folder, index, runner }: Corpus, id: string): Promise<void> {
  await runner.run('accept-audio', { root: folder.root, id }, { urgent: true });
  await index.refresh([safeFileStem(id)]);
}

async function audioFilesUnder(root: string, job: Job): Promise<string[]> {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    if (job.signal.aborted) break;
    const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
      if (folder === root) throw error;
      return [];
    });
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && !SKIPPED_FOLDERS.test(entry.name)) folders.push(path);
      else if (AUDIO_EXTENSIONS.includes(extname(entry.name).toLowerCase())) files.push(path);
    }
  }
  return files.sort();
}
