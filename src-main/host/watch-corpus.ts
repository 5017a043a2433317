import { watch, type FSWatcher } from 'node:fs';
import { join } from 'node:path';
import { UTTERANCES_FOLDER, type CorpusFolder } from '../store/corpus-folder';

const SETTLE_MS = 150;
/** Network disks send no events, so every file is also looked at now and then. */
const SWEEP_MS = 20_000;

/** Calls `onChange` with the stems of changed utterance files, or with none to have all checked. Returns the stopper. */
export function watchCorpus(folder: CorpusFolder, onChange: (stems?: string[]) => Promise<void>): () => void {
  const touched = new Set<string>();
  let checkAll = false;
  let timer: NodeJS.Timeout | undefined;

  const report = (): void => {
    const stems = checkAll ? undefined : [...touched];
    touched.clear();
    checkAll = false;
    timer = undefined;
    // A folder that is being moved or checked out fails for a moment; the next sweep catches up.
    onChange(stems).catch(() => undefined);
  };
  const schedule = (): void => {
    timer ??= setTimeout(report, SETTLE_MS);
  };
  const scheduleAll = (): void => {
    checkAll = true;
    schedule();
  };
  const watchUtterances = (): FSWatcher | undefined =>
    tryWatch(join(folder.root, UTTERANCES_FOLDER), (name) => {
      if (name === null) return scheduleAll();
      if (name.startsWith('.') || !name.endsWith('.json')) return;
      touched.add(name.slice(0, -'.json'.length));
      schedule();
    });

  let utterances = watchUtterances();
  const root = tryWatch(folder.root, (name) => {
    if (name !== UTTERANCES_FOLDER) return schedule();
    utterances?.close();
    utterances = watchUtterances();
    scheduleAll();
  });
  const sweep = setInterval(scheduleAll, SWEEP_MS);
  return () => {
    root?.close();
    utterances?.close();
    clearInterval(sweep);
    clearTimeout(timer);
  };
}

function tryWatch(path: string, onEvent: (name: string | null) => void): FSWatcher | undefined {
  try {
    return watch(path, (_, name) => onEvent(name)).on('error', () => undefined);
  } catch {
    return undefined;
  }
}
