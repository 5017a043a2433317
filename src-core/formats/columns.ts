/** One line of a table, with its number in the file, from 1. */
export interface Row {
  line: number;
  cells: string[];
}

/** Header names, in lower case and without spaces, signs or units. The likelier pattern of each role comes first. */
const COLUMN_NAMES = {
  id: [
    /^(utt(erance)?(id|name)?|(file|wav|audio|recording|sound)(name|path|id|file(name|path)?)?|path|文件名?|檔名|音[频頻](文件)?)$/,
    /^(id|name|key|[编編][号號]|序[号號]|名称)$/,
  ],
  text: [
    /^(hanzi|chinese|characters?|[汉漢]字|中文)$/,
    /^(text|sentence|transcript(ion)?|words?|prompt|文本|[内內]容|句子|[词詞][语語]?)$/,
  ],
  pinyin: [/^(pinyin|py|拼音)(spoken|surface)?$/, /pinyin|拼音|^(reading|pronunciation|syllable)s?$/],
  speaker: [/^((speaker|spk|talker|client)(id|name)?|[说說][话話]人|[发發]音人)$/],
  tone: [/^(tone|[声聲][调調])$/],
  start: [/^(start|tmin|xmin|begin)(time)?s?$/],
  finalStart: [/^finalstart$/],
  end: [/^(end|tmax|xmax|stop)(time)?s?$/],
  nucleusStart: [/^nucleusstart$/],
  nucleusEnd: [/^nucleusend$/],
  time: [/^(t|times?|timestamp|[时時][间間])(s|sec|seconds|ms)?$/],
  f0: [/^(f0|pitch|freq(uency)?|hz|基[频頻])(hz)?$/],
};

export type ColumnRole = keyof typeof COLUMN_NAMES;
export type Columns = Partial<Record<ColumnRole, number>>;

export interface Header {
  columns: Columns;
  cells: string[];
  /** The rows below it, without a row of units or any repeats of it. */
  rows: Row[];
}

const UNIT = /^([([].*[)\]]|s|sec|hz|)$/i;
/** Titles and notes may stand above the header. */
export const MAX_TITLE_ROWS = 20;

/** The first row that names the columns which `suffices` asks for. */
export function findHeader(rows: readonly Row[], suffices: (columns: Columns) => boolean): Header | null {
  for (const [i, { cells }] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const columns = columnsOf(cells);
    if (!suffices(columns)) continue;
    const below = rows.slice(i + 1).filter((row) => row.cells.some((cell, j) => cell !== cells[j]));
    return {
      columns,
      cells,
      rows: below[0]?.cells.every((cell) => UNIT.test(cell)) ? below.slice(1) : below,
    };
  }
  return null;
}

export function cellAt({ cells }: Row, column: number | undefined): string {
  return cells[column ?? -1] ?? '';
}

function columnsOf(cells: readonly string[]): Columns {
  const names = cells.map((cell) =>
    cell
      .slice(0, 100)
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[([].*[)\]]|[^\p{L}\d]/gu, ''),
  );
  const columns: Columns = {};
  for (const [role, patterns] of Object.entries(COLUMN_NAMES)) {
    const found = patterns
      .map((pattern) => names.findIndex((name) => pattern.test(name)))
      .find((at) => at >= 0);
    if (found !== undefined) columns[role as ColumnRole] = found;
  }
  return columns;
}
