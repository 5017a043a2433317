import { existsSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import type { AudioReference } from '@core/corpus/schema';
import { groupBy } from '@core/formats/group-by';
import { hashFile } from '../audio/audio-reference';
import { folderAffinity, foldedName, isGenericFolder, pathParts, stemOf } from './names';

export interface KnownRecording {
  id: string;
  /** Absolute. */
  path: string;
  audio: AudioReference;
}

export interface IdentifiedRecording {
  path: string;
  /** Null where the corpus holds the recording as several pieces, which an import leaves alone. */
  id: string | null;
}

const MAX_QUALIFYING_FOLDERS = 4;

/** A recording that the corpus has, at this path or by name and content, keeps its id. The others get a free one. */
export async function assignIds(
  paths: readonly string[],
  known: readonly KnownRecording[],
  heartbeat: () => void,
): Promise<IdentifiedRecording[]> {
  const unclaimed = groupBy(known, ({ path }) => path);
  const owners = new Map<string, KnownRecording[]>();
  const claim = (path: string, knownPath: string): void => {
    const found = unclaimed.get(knownPath);
    if (found) owners.set(path, found);
    unclaimed.delete(knownPath);
  };
  for (const path of paths) claim(path, path);

  const byStem = groupBy([...unclaimed.keys()], (path) => foldedName(stemOf(path)));
  for (const path of paths.filter((it) => !owners.has(it))) {
    const namesakes = byStem.get(foldedName(stemOf(path)));
    if (!namesakes) continue;
    heartbeat();
    // A file that cannot be read is reported when its turn comes.
    const sha256 = await hashFile(path).catch(() => '');
    const copies = namesakes.filter((it) => unclaimed.get(it)?.[0].audio.sha256 === sha256);
    const closeness = (other: string): number =>
      folderAffinity(pathParts(path), pathParts(other)) + Number(!existsSync(other));
    if (copies.length > 0)
      claim(
        path,
        copies.reduce((a, b) => (closeness(b) > closeness(a) ? b : a)),
      );
  }

  const fresh = freshIds(
    paths.filter((path) => !owners.has(path)),
    known,
  );
  return paths.map((path) => {
    const [owner, ...others] = owners.get(path) ?? [];
    const isSplit = others.length > 0 || (owner?.audio.firstSample ?? 0) > 0;
    return { path, id: isSplit ? null : (owner?.id ?? fresh.get(path) ?? null) };
  });
}

function freshIds(paths: readonly string[], known: readonly KnownRecording[]): Map<string, string> {
  const taken = new Set(known.map(({ id }) => foldedName(id)));
  const usedStems = new Set(known.map(({ path }) => foldedName(stemOf(path))));
  const ids = new Map<string, string>();
  const clashes: string[][] = [];
  for (const [stem, group] of groupBy(paths, (path) => foldedName(stemOf(path)))) {
    if (group.length > 1 || taken.has(stem) || usedStems.has(stem)) clashes.push(group);
    else ids.set(group[0], stemOf(group[0]));
  }
  for (const id of ids.values()) taken.add(foldedName(id));

  for (const group of clashes) {
    qualified(group).forEach((wanted, i) => {
      let id = wanted;
      for (let count = 2; taken.has(foldedName(id)); count++) id = `${wanted}_${count}`;
      taken.add(foldedName(id));
      ids.set(group[i], id);
    });
  }
  return ids;
}

/** Names with the folders that tell them apart; failing that, with their extensions. */
function qualified(paths: readonly string[]): string[] {
  const folders = paths.map((path) => pathParts(dirname(path)).slice(-MAX_QUALIFYING_FOLDERS));
  const isTelling = (name: string): boolean =>
    paths.length === 1 ? !isGenericFolder(name) : folders.some((parts) => !parts.includes(name));
  const names = paths.map((path, i) => {
    const telling = folders[i].filter(isTelling);
    return [...(paths.length === 1 ? telling.slice(-1) : telling), stemOf(path)].join('_').normalize();
  });
  const byName = groupBy(paths.keys(), (i) => foldedName(names[i]));
  return names.map((name, i) => {
    const extensions = new Set(
      byName.get(foldedName(name))?.map((other) => foldedName(extname(paths[other]))),
    );
    return extensions.size > 1 ? `${name}_${extname(paths[i]).slice(1)}` : name;
  });
}
