import { InputError } from '../errors';
import { cellAt, findHeader, type Row } from './columns';
import { parseDecimal } from './decimal';
import { quoted } from './quoted';
import type { F0Point } from './tier';

const UNVOICED = /^(|-+|nan|#?n\/?a|null|none|-*undefined-*|\?)$/i;

/** A table of time and F0: with a header in any column order, else as its first two columns. Null if it is not one. */
export function readF0Table(rows: readonly Row[]): F0Point[] | null {
  const header = findHeader(rows, ({ time, f0 }) => time !== undefined && f0 !== undefined);
  if (!header && !startsWithNumbers(rows)) return null;
  const { time = 0, f0 = 1 } = header?.columns ?? {};
  const unitsPerS = /ms\b|毫秒/i.test(header?.cells[time].normalize('NFKC') ?? '') ? 1000 : 1;
  const points = (header?.rows ?? rows).map((row) => {
    if (header && row.cells.slice(header.cells.length).some(Boolean)) {
      throw new InputError(
        `line ${row.line} has more cells than the header; with decimal commas, part cells by semicolons`,
      );
    }
    const hz = UNVOICED.test(cellAt(row, f0)) ? 0 : numberAt(row, f0, 'an F0 in Hz');
    return { timeS: numberAt(row, time, 'a time') / unitsPerS, hz: Math.max(0, hz) };
  });
  return points.sort((a, b) => a.timeS - b.timeS);
}

export function numberAt(row: Row, column: number | undefined, what: string): number {
  const value = parseDecimal(cellAt(row, column));
  if (value === null)
    throw new InputError(`line ${row.line} has ${quoted(cellAt(row, column))} where ${what} should be`);
  return value;
}

function startsWithNumbers([first]: readonly Row[]): boolean {
  if (!first || first.cells.length < 2 || parseDecimal(first.cells[0]) === null) return false;
  return first.cells
    .slice(1)
    .every((cell) => parseDecimal(cell) !== null || (cell !== '' && UNVOICED.test(cell)));
}
