import { CsvError, parse, type Info } from 'csv-parse/sync';
import type { Row } from '@core/formats/columns';

/**
 * Empty rows and Markdown's fences are left out. With a `fault`, the rows are only good for judging
 * whether this was the right way to split.
 */
interface Split {
  rows: Row[];
  fault?: string;
}

export type Splitter = (text: string) => Split;

/** The comma comes last, as it also stands in sentences and decimals. */
export const DELIMITED: readonly Splitter[] = ['\t', '|', ';', ','].map(
  (delimiter) => (text) => delimitedRows(text, delimiter),
);

export const splitAtSpaces: Splitter = (text) => rowsOf(text, (line) => line.trim().split(/\s+/));

/** An id, then the rest of the line: Kaldi's form, and what people type by hand. */
export const splitAfterFirstWord: Splitter = (text) =>
  rowsOf(text, (line) => {
    const [, first = '', rest = ''] = /^([^\s,;|，；｜：]*)[\s,;|，；｜：]*(.*)$/s.exec(line.trim()) ?? [];
    return [first.replace(/[:.]$/, ''), rest];
  });

function delimitedRows(text: string, delimiter: string): Split {
  const plain = (): Split => rowsOf(text, (line) => line.split(delimiter));
  if (!text.includes('"') || !text.includes(delimiter)) return plain();
  // In a list made by a script, a quotation mark is just part of the sentence.
  const mayBeUnquoted = delimiter === '\t' || delimiter === '|';
  try {
    const options = {
      delimiter,
      record_delimiter: '\n',
      relax_quotes: true,
      relax_column_count: true,
      ltrim: true,
      info: true,
    };
    const records = parse(text, options) as unknown as { record: string[]; info: Info }[];
    const swallowsRows = records.some(({ record }) =>
      record.some((cell) => cell.includes('\n') && cell.includes(delimiter)),
    );
    if (mayBeUnquoted && swallowsRows) return plain();
    return tidy(records.map(({ record, info }) => ({ line: info.lines, cells: record })));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (mayBeUnquoted) return plain();
    return { ...plain(), fault: `a quotation mark in row ${Number(error.records) + 1} is never closed` };
  }
}

function rowsOf(text: string, split: (line: string) => string[]): Split {
  return tidy(text.split('\n').map((line, i) => ({ line: i + 1, cells: split(line) })));
}

/** ="007" and '007 are how spreadsheets keep a number as text. */
function tidy(rows: Row[]): Split {
  const bare = (cell: string): string => cell.trim().replace(/^="(.*)"$|^'([\d=+@-].*)$/s, '$1$2');
  const trimmed = rows.map(({ line, cells }) => ({ line, cells: cells.map(bare) }));
  return { rows: trimmed.filter(({ cells }) => cells.some(Boolean) && !cells[0].startsWith('```')) };
}
