import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { lessonSchema } from '@core/align/lesson';
import { MODEL_FORMAT_VERSION, refuseNewerFormat } from '@core/align/model-version';
import { writeAtomically } from '../store/atomic-write';
import type { CorpusFolder } from '../store/corpus-folder';
import { naming } from '../store/file-errors';

const FOLDER = 'aligner';
const MODEL_FILE = 'model.bin';
const RECORD_FILE = 'lesson.json';

const count = z.int().min(0);
const recordSchema = z.object({
  formatVersion: z.literal(MODEL_FORMAT_VERSION),
  /** The corpus as it was when the aligner learned from it. */
  corpus: z.object({ transcribedS: z.number(), importedBoundaries: count, marks: count }),
  lesson: lessonSchema,
});

export type LessonRecord = z.infer<typeof recordSchema>;

export function learnedModelPath(folder: CorpusFolder): string {
  return join(folder.root, FOLDER, MODEL_FILE);
}

/** Null if nothing was learned, or if the record is damaged: all of it can be learned again. A newer one is refused. */
export function readLessonRecord(folder: CorpusFolder): LessonRecord | null {
  const path = join(folder.root, FOLDER, RECORD_FILE);
  if (!existsSync(path)) return null;
  return naming(path, () => {
    const value = parsedOrNull(readFileSync(path, 'utf8'));
    refuseNewerFormat(value?.formatVersion);
    return existsSync(learnedModelPath(folder)) ? (recordSchema.safeParse(value).data ?? null) : null;
  });
}

/** The record goes last, so that an interrupted write is taken for no lesson, or for the one before. */
export function writeLearned(
  folder: CorpusFolder,
  model: Uint8Array,
  record: Omit<LessonRecord, 'formatVersion'>,
): void {
  writeAtomically(folder.path(FOLDER, MODEL_FILE), model);
  const text = JSON.stringify({ formatVersion: MODEL_FORMAT_VERSION, ...record }, null, 1);
  writeAtomically(folder.path(FOLDER, RECORD_FILE), `${text}\n`);
}

function parsedOrNull(text: string): { formatVersion?: unknown } | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
