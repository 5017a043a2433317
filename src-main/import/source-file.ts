import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '@core/errors';
import type { Row } from '@core/formats/columns';
import { decodeText } from '@core/formats/decode-text';
import { readF0Table } from '@core/formats/f0-table';
import {
  isFullContext,
  isMlf,
  isTimedLabel,
  readHtk,
  readMlf,
  readTimedRows,
  type LabelLines,
} from '@core/formats/label-lines';
import { readF0Ascii, readPac, type Pac } from '@core/formats/pac';
import {
  isPraatBinary,
  isPraatText,
  readPraatBinary,
  readPraatText,
  type PraatObject,
} from '@core/formats/praat/read';
import { readSyllableTable } from '@core/formats/syllable-table';
import type { F0Point } from '@core/formats/tier';
import {
  readLoneTranscript,
  readTranscriptTable,
  type TranscriptTable,
} from '@core/formats/transcript-table';
import type { Transcript } from '@core/mandarin/split-transcript';
import { HANZI } from '@core/mandarin/written-text';
import { DELIMITED, splitAfterFirstWord, splitAtSpaces, type Splitter } from './rows';

export const MAX_TEXT_BYTES: number = 128 * 2 ** 20;
/** The way to split a table is chosen on its beginning. */
const SAMPLE_CHARACTERS = 50_000;

export type SourceContent =
  | PraatObject
  | { type: 'F0'; points: F0Point[] }
  | ({ type: 'Labels' } & LabelLines)
  | { type: 'LabelList'; utterances: ({ name: string } & LabelLines)[] }
  | ({ type: 'PAC' } & Pac)
  | ({ type: 'Transcript' } & Transcript)
  | ({ type: 'TranscriptList' } & Omit<TranscriptTable, 'merit'>);

export interface ReadOptions {
  encoding?: string;
  /** The file is named after a recording, so it speaks of that one alone. */
  isSidecar?: boolean;
  isRecording?(name: string): boolean;
  warn?(cause: string): void;
}

/** Reads any file but audio, telling its kind by content. Errors give the cause alone. */
export function readSourceFile(path: string, options: ReadOptions = {}): SourceContent {
  const bytes = readLimited(path);
  if (isPraatBinary(bytes)) return readPraatBinary(bytes, options.warn);
  const { text, warning } = decodeText(bytes, options.encoding);
  if (warning) options.warn?.(warning);
  if (!text.trim()) throw new InputError('the file is empty');
  const extension = extname(path).toLowerCase();

  if (isPraatText(text)) return readPraatText(text, options.warn);
  if (/^\.(textgrid|interval|pitch)$/.test(extension))
    throw new InputError('it does not start as a Praat file does');
  if (isMlf(text)) return { type: 'LabelList', utterances: readMlf(text) };
  if (extension === '.pac') return { type: 'PAC', ...readPac(text) };
  if (extension === '.f0_ascii') return { type: 'F0', points: readF0Ascii(text) };
  // THCHS-30's train and test folders point to the transcripts in its data folder.
  if (text.trim() === `../data/${basename(path)}` && basename(dirname(path)) !== 'data') {
    return readSourceFile(join(dirname(path), text.trim()), options);
  }
  const content =
    readHtkFile(text, extension) ?? readNumericTable(text, options) ?? readTranscripts(path, text, options);
  if (/^\.(pitchtier|f0)$/.test(extension) && content.type !== 'F0')
    throw new InputError('it has no columns of time and F0');
  if (
    /^\.[ct]sv$/.test(extension) &&
    content.type === 'Transcript' &&
    !content.pinyin &&
    !HANZI.test(content.text) &&
    options.isSidecar
  ) {
    throw new InputError('its columns are neither time and F0, nor timed labels, nor a transcript');
  }
  return content;
}

export function readText(path: string, encoding?: string): string {
  return decodeText(readLimited(path), encoding).text;
}

function readLimited(path: string): Uint8Array {
  const stats = statSync(path);
  if (!stats.isFile()) throw new InputError('it is not a file');
  if (stats.size > MAX_TEXT_BYTES)
    throw new InputError(
      `it is larger than the limit of ${MAX_TEXT_BYTES / 2 ** 20} MiB for text and labels`,
    );
  return readFileSync(path);
}

function readNumericTable(
  text: string,
  { isSidecar, isRecording = () => false }: ReadOptions,
): SourceContent | null {
  const sample = sampleOf(text);
  for (const split of [...DELIMITED, splitAtSpaces]) {
    const rows = split(sample).rows;
    const utterances = readSyllableTable(rows) && readSyllableTable(wholeRows(split, text));
    if (utterances) return { type: 'LabelList', utterances };
    // A list with numbers for ids and speakers can look like times.
    if (!isSidecar && rows.some(({ cells }) => isRecording(cells[0]))) return null;
    const tiers = readTimedRows(rows) && readTimedRows(wholeRows(split, text));
    if (tiers) return { type: 'Labels', tiers, untimed: [] };
    const points = readF0Table(rows) && readF0Table(wholeRows(split, text));
    if (points) return { type: 'F0', points };
  }
  return null;
}

function readHtkFile(text: string, extension: string): SourceContent | null {
  const [firstLine] = text.trimStart().split('\n', 1);
  // The Montreal Forced Aligner's .lab is a plain transcript.
  const isHtk = /^\.(lab|rec)$/.test(extension) && isTimedLabel(firstLine.split(/\s+/));
  return isHtk || isFullContext(text) ? { type: 'Labels', ...readHtk(text.split('\n')) } : null;
}

function readTranscripts(
  path: string,
  text: string,
  { isSidecar, isRecording = () => false }: ReadOptions,
): SourceContent {
  const sample = sampleOf(text);
  const meritOf = (split: Splitter): number => readTranscriptTable(split(sample).rows, isRecording).merit;
  const ranked = [...DELIMITED, splitAfterFirstWord].map((split) => ({ split, merit: meritOf(split) }));
  const best = ranked.reduce((a, b) => (b.merit > a.merit ? b : a));
  const isTable = /\.[ct]sv$/i.test(path);
  if (best.merit === 0 || (isSidecar && !isTable))
    return { type: 'Transcript', ...readLoneTranscript(text, isRecording) };
  const { transcripts, strayLines } = readTranscriptTable(wholeRows(best.split, text), isRecording);
  return { type: 'TranscriptList', transcripts, strayLines };
}

function sampleOf(text: string): string {
  if (text.length <= SAMPLE_CHARACTERS) return text;
  const end = text.lastIndexOf('\n', SAMPLE_CHARACTERS);
  return text.slice(0, end > 0 ? end : SAMPLE_CHARACTERS);
}

function wholeRows(split: Splitter, text: string): Row[] {
  const { rows, fault } = split(text);
  if (fault) throw new InputError(fault);
  return rows;
}
