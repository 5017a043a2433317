import { lstatSync, readFileSync } from 'node:fs';
// The Node entry declares a require of its own, which clashes with the bundler's.
import { zipSync } from 'fflate/browser';
import { InputError } from '@core/errors';
import { sum } from '@core/numbers';
import { exportedFiles, type Publication } from '../../export/publish';
import { containedPath } from '../../store/contained-path';
import type { TaskContext } from '../tasks';

declare module '../tasks' {
  interface Tasks {
    'zip-export': typeof run;
  }
}

/** The archive is built in memory, and has no ZIP64 records. */
const MAX_BYTES = 2 ** 30;
const MAX_FILES = 65_535;

export function run({ outFolder, format }: Omit<Publication, 'staging'>, context: TaskContext): Uint8Array {
  const files = exportedFiles(outFolder, format).map((name) => ({
    name,
    path: containedPath(outFolder, name),
  }));
  const stats = files.map(({ path }) => lstatSync(path));
  if (files.length === 0 || !stats.every((it) => it.isFile()))
    throw new InputError('this export is no longer there; export again');
  if (files.length > MAX_FILES || sum(stats.map(({ size }) => size)) > MAX_BYTES) {
    throw new InputError(`this export is too large to download; copy it from ${outFolder}`);
  }
  const members = Object.fromEntries(files.map(({ name, path }) => [name, readFileSync(path)]));
  return context.transfer(zipSync(members, { level: 1 }));
}
