import { safeFileStem } from '@core/corpus/file-name';
import { InputError } from '@core/errors';
import type { CorpusFolder } from './corpus-folder';
import { readEntry } from './index-entry';

/** Moves a damaged utterance file into `set-aside/`, and with `restore` puts its last good version in its place. */
export function setAsideDamaged(folder: CorpusFolder, id: string, restore: boolean): void {
  const stem = safeFileStem(id);
  const entry = readEntry(folder, stem);
  if (!entry || !('unreadable' in entry))
    throw new InputError(`${folder.fileOf(id)}: it is not a damaged file`);
  const lastGood = folder.lastGood(stem);
  if (restore && !lastGood) throw new InputError(`${folder.fileOf(id)}: no earlier version of it is kept`);
  folder.setAside(id);
  if (restore && lastGood) folder.upsert(lastGood.utterance.id, () => lastGood.utterance);
}
