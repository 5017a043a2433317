const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** A plain number, with a decimal point or comma, in either width. Null for anything else. */
export function parseDecimal(text: string): number | null {
  const plain = DECIMAL.test(text) ? text : text.normalize('NFKC').trim().replace(',', '.').replace('−', '-');
  const value = DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : null;
}
