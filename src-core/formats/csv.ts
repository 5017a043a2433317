export type Cell = string | number | boolean | null | undefined;

/** Excel takes a file for UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = '\uFEFF';
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** A whole table that Excel opens properly. An unknown value is empty, and text never becomes a formula. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return BYTE_ORDER_MARK + csvLines([header]) + csvLines(rows);
}

/** Rows to append to a table that `toCsv` began. */
export function csvLines(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(csvCell).join(',')}\r\n`).join('');
}

function csvCell(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? '1' : '0';
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  const text = cell && FORMULA_START.test(cell) ? `'${cell}` : (cell ?? '');
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
