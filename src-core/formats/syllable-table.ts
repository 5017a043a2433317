import { cellAt, findHeader, type ColumnRole, type Row } from './columns';
import { numberAt } from './f0-table';
import { groupBy } from './group-by';
import type { LabelLines } from './label-lines';
import type { Tier } from './tier';

/**
 * A table with a row a syllable, such as the exported syllables.csv, as tiers for each utterance. Null if
 * it is not one.
 */
export function readSyllableTable(rows: readonly Row[]): ({ name: string } & LabelLines)[] | null {
  const header = findHeader(rows, (it) =>
    [it.start, it.end, it.pinyin ?? it.text].every((at) => at !== undefined),
  );
  if (!header) return null;
  const cell = (row: Row, role: ColumnRole): string => cellAt(row, header.columns[role]);
  const byName = groupBy(header.rows, (row) => cell(row, 'id'));
  const pinyinOf = (row: Row): string =>
    cell(row, 'pinyin').replace(/[a-z]$/i, (last) => last + cell(row, 'tone'));

  return [...byName].map(([name, own]) => {
    const tier = (
      tierName: string,
      from: ColumnRole,
      to: ColumnRole,
      textOf: (row: Row) => string,
    ): Tier => ({
      name: tierName,
      kind: 'interval',
      items: own
        .filter((row) => cell(row, from) && cell(row, to) && textOf(row))
        .map((row) => ({
          startS: numberAt(row, header.columns[from], 'a time'),
          endS: numberAt(row, header.columns[to], 'a time'),
          text: textOf(row),
        }))
        .sort((a, b) => a.startS - b.startS),
    });
    const tiers = [
      tier('hanzi', 'start', 'end', (row) => cell(row, 'text')),
      tier('pinyin', 'start', 'end', pinyinOf),
      tier('finals', 'finalStart', 'end', () => 'F'),
      tier('nucleus', 'nucleusStart', 'nucleusEnd', () => 'N'),
    ];
    // Rows without times are in no tier, so then the rows are also given as a transcript.
    const isAllTimed = own.every((row) => cell(row, 'start') && cell(row, 'end'));
    const untimed = isAllTimed
      ? []
      : own.flatMap((row) => [cell(row, 'text'), pinyinOf(row)]).filter(Boolean);
    return { name, tiers: tiers.filter(({ items }) => items.length > 0), untimed };
  });
}
