import { numberedPinyin } from '../corpus/utterance';
import { isPause, isTonedPinyin, pinyinTokens } from '../mandarin/from-pinyin';
import {
  checkTranscriptLength,
  isPinyinText,
  splitTranscript,
  type Transcript,
} from '../mandarin/split-transcript';
import { halfWidth, HANZI, hanziCount } from '../mandarin/written-text';
import { cellAt, findHeader, type Columns, type Row } from './columns';
import { groupPinyinPhones, isInitialLabel } from './labels/pinyin-phones';

export interface ListedTranscript extends Transcript {
  /** How the list names the recording: an id, a file name or a path. */
  name: string;
  line: number;
  speaker: string;
  /** The column's name says that its tones are the dictionary's. */
  citationPinyin: boolean;
}

export interface TranscriptTable {
  transcripts: ListedTranscript[];
  /** Lines below the first transcript that name no recording. */
  strayLines: number[];
  /** How well this way of splitting lines into cells worked, to compare with the others. */
  merit: number;
}

const SAMPLE_ROWS = 200;
const ID_MERIT = { known: 1, plausible: 0.1, header: 1e9 };
const MIN_INITIAL_SHARE_OF_PHONES = 0.25;

/** Transcripts from rows with a header in any column order, or without one, when content tells the columns apart. */
export function readTranscriptTable(
  rows: readonly Row[],
  isRecording: (name: string) => boolean,
): TranscriptTable {
  const header = findHeader(
    rows,
    (it) => it.id !== undefined && (it.text ?? it.pinyin ?? it.speaker) !== undefined,
  );
  const body = header?.rows ?? rows;
  const meritOf = (name: string): number =>
    name && isRecording(name) ? ID_MERIT.known : looksLikeId(name) ? ID_MERIT.plausible : 0;
  const columns = guessColumns(body, meritOf, header?.columns ?? {});
  const citationPinyin = /dict|citation|lexical|本调|[词詞字]典/i.test(
    header?.cells[columns.pinyin ?? -1] ?? '',
  );
  const table: TranscriptTable = { transcripts: [], strayLines: [], merit: header ? ID_MERIT.header : 0 };
  const width = header?.cells.length ?? narrowest(body.filter((row) => meritOf(cellAt(row, columns.id)) > 0));

  for (const row of body.map((it) => withTextRejoined(it, columns.text, width))) {
    const name = cellAt(row, columns.id);
    const last = table.transcripts.at(-1);
    const whole = row.cells.join(' ').trim();
    // DataBaker gives the pinyin on a line of its own.
    if (last?.text && !last.pinyin && !(name && isRecording(name)) && startsWithPinyin(whole)) {
      last.pinyin = whole;
    } else if (header ? name !== '' : meritOf(name) > 0) {
      const { text, pinyin } = splitTranscript(cellAt(row, columns.text));
      const given = cellAt(row, columns.pinyin) || pinyin;
      const speaker = cellAt(row, columns.speaker);
      if (!text && !given && !speaker) continue;
      table.transcripts.push({ name, line: row.line, text, pinyin: given, speaker, citationPinyin });
      table.merit += meritOf(name);
    } else if (last && !whole.startsWith('#')) {
      table.strayLines.push(row.line);
    }
  }
  return table;
}

/** A text file for one recording: hanzi, pinyin or both. THCHS-30 adds a line of phones, which says nothing new. */
export function readLoneTranscript(text: string, isOwnName: (name: string) => boolean): Transcript {
  checkTranscriptLength(text);
  const withoutName = text
    .trim()
    .replace(/^([^\s|,;]+)[\s|,;]+/, (whole, name: string) =>
      isOwnName(name) && !HANZI.test(name) && !isTonedPinyin(name) ? '' : whole,
    );
  const lines = withoutName.split('\n');
  const kept = lines.filter((line) => !isPhoneLine(line));
  // One label a line is HTK's form without times.
  const isLabelList =
    kept.length === 0 || (kept.length < lines.length && lines.every((line) => !/\S\s+\S/.test(line)));
  return isLabelList ? transcriptOfLabels(withoutName.split(/\s+/)) : splitTranscript(kept.join('\n'));
}

/** Labels without times: words, syllables or phones. */
export function transcriptOfLabels(labels: readonly string[]): Transcript {
  const spoken = labels.filter((label) => !isPause(label));
  if (!isPhoneLine(spoken.join(' '))) return splitTranscript(spoken.join(' '));
  const items = spoken.map((text, i) => ({ startS: i, endS: i + 1, text }));
  const readings = groupPinyinPhones(items, () => false).map(
    ({ reading }) => numberedPinyin(reading) || reading.hanzi,
  );
  return splitTranscript(readings.join(' '));
}

function isPhoneLine(line: string): boolean {
  const tokens = halfWidth(/[a-z]/.test(line) ? line : line.toLowerCase())
    .trim()
    .split(/\s+/);
  const initials = tokens.filter((token) => isInitialLabel(token));
  return !HANZI.test(line) && initials.length > MIN_INITIAL_SHARE_OF_PHONES * tokens.length;
}

function looksLikeId(name: string): boolean {
  const plain = halfWidth(name);
  if (/\.(wav|flac|mp3|ogg|opus)$/i.test(plain)) return !/[\t|;,]/.test(plain);
  return /^[\w./\\:-]+$/.test(plain) && /\d/.test(plain) && !isTonedPinyin(plain);
}

function startsWithPinyin(line: string): boolean {
  return !looksLikeId(line.split(/\s/, 1)[0]) && isPinyinText(line);
}

function guessColumns(rows: readonly Row[], meritOf: (name: string) => number, named: Columns): Columns {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = sample.reduce((most, { cells }) => Math.max(most, Math.min(cells.length, SAMPLE_ROWS)), 0);
  const best = (
    score: (cell: string) => number,
    among: readonly Row[],
    taken: unknown[],
  ): number | undefined => {
    const totals = Array.from({ length: width }, (_, column) =>
      taken.includes(column) ? 0 : among.reduce((total, row) => total + score(cellAt(row, column)), 0),
    );
    const most = Math.max(0, ...totals);
    return most > 0 ? totals.indexOf(most) : undefined;
  };
  // A column of row numbers may be headed "id" too, so recordings that are found count for more than a name.
  const id =
    best((cell) => Math.floor(meritOf(cell)), sample, [named.text, named.pinyin]) ??
    named.id ??
    best(meritOf, sample, []) ??
    0;
  if ((named.text ?? named.pinyin) !== undefined)
    return { ...named, id: namesRecordings(sample, named.id, meritOf) ? named.id : id };
  const records = sample.filter((row) => meritOf(cellAt(row, id)) > 0);
  const text = best(hanziCount, records, [id, named.speaker]);
  const pinyin = best(
    (cell) => (isPinyinText(cell) && !isPhoneLine(cell) ? pinyinTokens(cell).length : 0),
    records,
    [id, text, named.speaker],
  );
  const onlyOther = text === undefined && pinyin === undefined && named.speaker === undefined && width === 2;
  return { ...named, id, text: onlyOther ? 1 - id : text, pinyin };
}

function namesRecordings(
  rows: readonly Row[],
  column: number | undefined,
  meritOf: (name: string) => number,
): boolean {
  return rows.some((row) => meritOf(cellAt(row, column)) === ID_MERIT.known);
}

function narrowest(rows: readonly Row[]): number {
  return rows.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
}

/** A comma typed in an unquoted sentence makes extra cells of hanzi. */
function withTextRejoined(row: Row, text: number | undefined, width: number): Row {
  const extra = row.cells.length - width;
  if (text === undefined || extra <= 0) return row;
  const pieces = row.cells.slice(text, text + extra + 1);
  if (!pieces.every((piece) => HANZI.test(piece))) return row;
  return { ...row, cells: row.cells.toSpliced(text, extra + 1, pieces.join(',')) };
}
