import Dexie, { type Table } from 'dexie';
import type { Edit } from '@core/corpus/edit';
import type { History } from './history';

/** An edit that the host has not confirmed yet. */
export interface JournalEntry {
  key: string;
  corpusKey: string;
  utteranceId: string;
  /** Grows with every edit, across restarts too. */
  order: number;
  edit: Edit;
}

interface Tables {
  journal: Table<JournalEntry, string>;
  histories: Table<History, [corpusKey: string, utteranceId: string]>;
  /** By corpus key: the list as last seen, shown until the host answers. As JSON, which loads faster than objects. */
  indexes: Table<string, string>;
  /** By corpus key: the utterance that was open last. */
  places: Table<string, string>;
  preferences: Table<unknown, string>;
}

const database = new Dexie('tonewright', { chromeTransactionDurability: 'strict' }) as Dexie & Tables;
database
  .version(1)
  .stores({ journal: 'key, corpusKey', histories: '', indexes: '', places: '', preferences: '' });

/** IndexedDB may be full, wiped or forbidden. It never holds the only copy of saved work, so we go on without it. */
export async function withDatabase<T>(use: (tables: Tables) => Promise<T>): Promise<T | undefined> {
  try {
    return await use(database);
  } catch {
    return undefined;
  }
}
