import { closeSync, readFileSync, statSync, writeSync } from 'node:fs';
import { hostname } from 'node:os';
import { InputError } from '@core/errors';
import { createFile, removeQuietly, sleepSync } from './atomic-write';
import { errorCode } from './file-errors';

/** A lock is held for one read and one write, so an older one has lost its owner. */
const ABANDONED_AFTER_MS = 20_000;
/** The owner signs its lock straight after making it. */
const UNSIGNED_ABANDONED_AFTER_MS = 1000;
const RETRY_MS = 5;

/** Runs a short, synchronous `action` while no other thread, process or machine holds the lock file. */
export function withFileLock<T>(lockPath: string, action: () => T): T {
  acquire(lockPath);
  try {
    return action();
  } finally {
    removeQuietly(lockPath);
  }
}

function acquire(lockPath: string): void {
  const deadline = Date.now() + 2 * ABANDONED_AFTER_MS;
  while (!tryCreate(lockPath)) {
    if (Date.now() > deadline) throw new InputError(`another program keeps ${lockPath} locked`);
    if (isAbandoned(lockPath)) breakLock(lockPath);
    else sleepSync(RETRY_MS);
  }
}

/** Under a second lock, or two waiters could each remove the lock that the other has just taken. */
function breakLock(lockPath: string): void {
  const guardPath = `${lockPath}.break`;
  if (tryCreate(guardPath)) {
    if (isAbandoned(lockPath)) removeQuietly(lockPath);
    removeQuietly(guardPath);
  } else if (isAbandoned(guardPath)) {
    removeQuietly(guardPath);
  }
}

function tryCreate(lockPath: string): boolean {
  let file: number;
  try {
    file = createFile(lockPath);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
  try {
    writeSync(file, `${process.pid} ${hostname()}`);
  } catch (error) {
    removeQuietly(lockPath);
    throw error;
  } finally {
    closeSync(file);
  }
  return true;
}

function isAbandoned(lockPath: string): boolean {
  try {
    const [pid, host] = readFileSync(lockPath, 'utf8').split(' ');
    const ageMs = Date.now() - statSync(lockPath).mtimeMs;
    if (ageMs > (host ? ABANDONED_AFTER_MS : UNSIGNED_ABANDONED_AFTER_MS)) return true;
    return host === hostname() && !isRunning(Number(pid));
  } catch {
    // Released in the meantime.
    return false;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
