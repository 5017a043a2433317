import { InputError } from '../errors';

/** An item of each list that belong together, or one that the other list lacks. */
export type Pair<A, B> = [A, B] | [A, null] | [null, B];

export interface AlignmentCosts<A, B> {
  pair(a: A, b: B): number;
  skipFirst?(a: A): number;
  skipSecond?(b: B): number;
}

/** How far the path may stray from the diagonal, beyond the difference in length. */
const BAND_MARGIN = 100;
const MAX_CELLS = 300_000_000;
const [PAIRED, FIRST_ONLY, SECOND_ONLY] = [0, 1, 2];

/** Least-cost edit alignment. Skipping costs 1 by default. A band keeps an hour's transcript affordable. */
export function alignSequences<A, B>(
  first: readonly A[],
  second: readonly B[],
  costs: AlignmentCosts<A, B>,
): Pair<A, B>[] {
  const [rows, columns] = [first.length, second.length];
  const below = Math.max(0, rows - columns) + BAND_MARGIN;
  const width = Math.min(columns + 1, Math.abs(rows - columns) + 2 * BAND_MARGIN + 1);
  if ((rows + 1) * width > MAX_CELLS) {
    throw new InputError(`${rows} syllables cannot be matched with ${columns}: they are not the same text`);
  }
  const firstColumn = (row: number): number => Math.max(0, Math.min(row - below, columns + 1 - width));
  const moves = new Uint8Array((rows + 1) * width);
  let previous = new Float64Array(columns + 1).fill(Infinity);
  let current = new Float64Array(columns + 1).fill(Infinity);

  for (let row = 0; row <= rows; row++) {
    const from = firstColumn(row);
    const skipCost = row > 0 ? (costs.skipFirst?.(first[row - 1]) ?? 1) : Infinity;
    if (from > 0) current[from - 1] = Infinity;
    for (let column = from; column < from + width; column++) {
      const item = second[column - 1];
      const paired =
        row > 0 && column > 0 ? previous[column - 1] + costs.pair(first[row - 1], item) : Infinity;
      const firstOnly = previous[column] + skipCost;
      const secondOnly = column > 0 ? current[column - 1] + (costs.skipSecond?.(item) ?? 1) : Infinity;
      const best = Math.min(paired, firstOnly, secondOnly);
      current[column] = row === 0 && column === 0 ? 0 : best;
      moves[row * width + column - from] =
        best === paired ? PAIRED : best === firstOnly ? FIRST_ONLY : SECOND_ONLY;
    }
    [previous, current] = [current, previous];
  }

  const pairs: Pair<A, B>[] = [];
  for (let row = rows, column = columns; row > 0 || column > 0;) {
    const move = moves[row * width + column - firstColumn(row)];
    if (move === PAIRED) pairs.push([first[--row], second[--column]]);
    else if (move === FIRST_ONLY) pairs.push([first[--row], null]);
    else pairs.push([null, second[--column]]);
  }
  return pairs.reverse();
}
