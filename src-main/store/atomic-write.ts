import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { errorCode } from './file-errors';

export const TEMPORARY_SUFFIX = '.tmp';
const RENAME_ATTEMPTS = 20;
const RENAME_WAIT_MS = 25;

/**
 * A reader sees the old content or the new, never a part, and a link at `path` is replaced rather than followed.
 * `durable: false` skips the flush to disk, for files that can be made again.
 */
export function writeAtomically(path: string, content: string | Uint8Array, { durable = true } = {}): void {
  const temporary = temporaryBeside(path);
  try {
    const file = createFile(temporary);
    try {
      writeFileSync(file, content);
      if (durable) fsyncSync(file);
    } finally {
      closeSync(file);
    }
    replace(temporary, path);
  } catch (error) {
    removeQuietly(temporary);
    throw Object.assign(error as Error, { path });
  }
  if (durable) flushFolder(dirname(path));
}

export function temporaryBeside(path: string): string {
  const unique = `${process.pid}-${threadId}-${Math.random().toString(36).slice(2, 8)}`;
  return join(dirname(path), `.${basename(path)}.${unique}${TEMPORARY_SUFFIX}`);
}

/** Opens a new file, making its folder if need be. It fails if anything, even a link, has that name. */
export function createFile(path: string): number {
  try {
    return openSync(path, 'wx');
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    makeFolder(dirname(path));
    return openSync(path, 'wx');
  }
}

/** With its parents. Node's own recursive mode reports a read-only disk as a missing folder. */
export function makeFolder(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another thread may have made it just now.
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

export function removeQuietly(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // Tidying must not hide the error that called for it.
  }
}

export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Windows refuses the rename while a virus scanner or an indexer holds the target open. */
function replace(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (process.platform !== 'win32' || attempt === RENAME_ATTEMPTS) throw error;
      sleepSync(RENAME_WAIT_MS);
    }
  }
}

/** Makes the rename itself survive a power cut. */
function flushFolder(folder: string): void {
  try {
    const handle = openSync(folder, 'r');
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
  } catch {
    // Windows and some network disks cannot flush a folder.
  }
}
