import { CorpusFolder } from '../../store/corpus-folder';
import { readEntry, type IndexEntry } from '../../store/index-entry';

declare module '../tasks' {
  interface Tasks {
    summarise: typeof run;
  }
}

export function run({ root, stems }: { root: string; stems: string[] }): [string, IndexEntry | null][] {
  const folder = new CorpusFolder(root);
  return stems.map((stem) => [stem, readEntry(folder, stem)]);
}
