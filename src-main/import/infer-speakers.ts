import { dirname, relative } from 'node:path';
import { groupBy } from '@core/formats/group-by';
import { isGenericFolder, pathParts, stemOf } from './names';

/** AISHELL-3, AISHELL-1 and THCHS-30 put the speaker in the file's name. */
const KNOWN_STEMS = [/^(SSB\d{4})\d{4}$/, /^BAC\d{3}(S\d{4})W\d{4}$/, /^([A-D]\d{1,2})_\d{1,3}$/];
const PREFIXED_NUMBER = /^(.*[^\d_-]|.+(?=[_-]))[_-]?\d{3,}$/;
const MIN_FILES_A_PREFIX = 10;

/** The speaker of each recording, where its name or its folder tells. */
export function inferSpeakers(source: string, paths: readonly string[]): Map<string, string> {
  const folders = paths.map((path) =>
    pathParts(relative(source, dirname(path))).filter((name) => name !== '..' && !isGenericFolder(name)),
  );
  // The first level at which the recordings part ways: below it come sessions or chapters.
  const depth = folders.reduce((most, parts) => Math.max(most, parts.length), 0);
  const level = Array.from({ length: depth }, (_, i) => i).find((i) =>
    folders.some((parts) => parts[i] !== folders[0][i]),
  );
  const prefixOf = (path: string): string => PREFIXED_NUMBER.exec(stemOf(path))?.[1] ?? '';
  const byPrefix = groupBy(paths, prefixOf);
  const prefixesTell =
    byPrefix.size > 1 && [...byPrefix].every(([prefix, own]) => prefix && own.length >= MIN_FILES_A_PREFIX);

  const speakers = new Map<string, string>();
  paths.forEach((path, i) => {
    const stem = stemOf(path);
    const speaker =
      KNOWN_STEMS.map((pattern) => pattern.exec(stem)?.[1]).find(Boolean) ??
      folders[i].findLast((name) => /\D/.test(name) && name !== stem && stem.startsWith(name)) ??
      (level === undefined ? undefined : folders[i][level]) ??
      (prefixesTell ? prefixOf(path) : undefined);
    if (speaker && speaker !== stem) speakers.set(path, speaker.normalize());
  });
  return speakers;
}
