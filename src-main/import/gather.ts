import { extname } from 'node:path';
import type { Problem } from '@core/errors';
import type { LabelLines } from '@core/formats/label-lines';
import { isOwnGrid } from '@core/formats/own-grid/read';
import type { Pac } from '@core/formats/pac';
import type { F0Point } from '@core/formats/tier';
import { transcriptOfLabels } from '@core/formats/transcript-table';
import { plainText, withStandardMarks, writtenUnits } from '@core/mandarin/written-text';
import { causeOf } from '../store/file-errors';
import { foldedName, pathParts, stemOf, withoutAudioExtension } from './names';
import type { FoundTiers, FoundTranscript, RecordingPlan } from './plan';
import { readSourceFile } from './source-file';

/** What is used of the files for one recording. */
export interface Gathered {
  transcript?: FoundTranscript;
  labels?: FoundTiers;
  f0?: { file: string; points: F0Point[] };
  commands?: Pac;
}

export interface Notes {
  warnings: Problem[];
  problems: Problem[];
}

/** Where a recording has several, the kind that is likelier to have been corrected comes first. */
const PREFERRED = ['.textgrid', '.interval', '.lab', '.pitchtier', '.pitch'];

/** Reads a recording's own files. One that is bad is noted, and the others are used. */
export function gather(plan: RecordingPlan, encoding: string | undefined, notes: Notes): Gathered {
  const transcripts: FoundTranscript[] = [];
  const labels: FoundTiers[] = [];
  const gathered: Gathered = {};
  const names = [plan.id, stemOf(plan.path)].map(foldedName);
  const isRecording = (name: string): boolean =>
    names.includes(foldedName(withoutAudioExtension(pathParts(name).at(-1) ?? '')));

  for (const file of plan.sidecars.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const warn = (cause: string): void => void notes.warnings.push({ file, cause });
    const addLabels = ({ tiers, untimed }: LabelLines): void => {
      if (tiers.length > 0) labels.push({ file, tiers });
      if (untimed.length > 0) transcripts.push({ file, ...transcriptOfLabels(untimed) });
    };
    try {
      const content = readSourceFile(file, { encoding, isSidecar: true, isRecording, warn });
      if (content.type === 'PAC') gathered.commands ??= content;
      else if (content.type === 'Transcript')
        transcripts.push({ file, text: content.text, pinyin: content.pinyin });
      else if (content.type === 'TranscriptList')
        transcripts.push(...content.transcripts.slice(0, 1).map((it) => ({ file, ...it })));
      else if (content.type === 'LabelList') content.utterances.slice(0, 1).forEach(addLabels);
      else if ('tiers' in content) addLabels({ untimed: [], ...content });
      else if (gathered.f0) warn(`not used, as F0 was taken from ${gathered.f0.file}`);
      else gathered.f0 = { file, points: content.points };
    } catch (error) {
      notes.problems.push({ file, cause: causeOf(error) });
    }
  }
  return {
    ...gathered,
    transcript: chooseTranscript([...transcripts, ...plan.transcripts], plan.id, notes),
    labels: chooseLabels(labels, notes) ?? plan.labels.at(0),
  };
}

function rankOf(file: string): number {
  const rank = PREFERRED.indexOf(extname(file).toLowerCase());
  return rank < 0 ? PREFERRED.length : rank;
}

/** Hanzi may come from one file and pinyin from another. A text with break marks is the richer. */
function chooseTranscript(
  found: readonly FoundTranscript[],
  id: string,
  notes: Notes,
): FoundTranscript | undefined {
  const written = found.filter(({ text }) => text);
  const text = written.find((it) => /[#＃][1-4１-４]/.test(withStandardMarks(it.text))) ?? written.at(0);
  const wording = (it: FoundTranscript): string =>
    writtenUnits(plainText(withStandardMarks(it.text)))
      .map((unit) => unit.text)
      .join('');
  const rivals = text && written.length > 1 ? written.filter((it) => wording(it) !== wording(text)) : [];
  for (const { file } of rivals)
    notes.warnings.push({
      file,
      cause: `its other text for ${id} was not used; the first in ${text?.file} was`,
    });
  const spoken = text?.pinyin ? text : found.find((it) => it.pinyin && !rivals.includes(it));
  const main = text ?? spoken;
  return (
    main && {
      file: main.file,
      text: main.text,
      pinyin: spoken?.pinyin ?? '',
      citationPinyin: spoken?.citationPinyin,
    }
  );
}

/** Files of the best kind are pooled, as a.words.lab and a.phones.lab should be. */
function chooseLabels(found: readonly FoundTiers[], notes: Notes): FoundTiers | undefined {
  if (found.length === 0) return undefined;
  const own = found.find(({ tiers }) => isOwnGrid(tiers));
  const used = own ? [own] : found.filter(({ file }) => rankOf(file) === rankOf(found[0].file));
  for (const { file } of found.filter((it) => !used.includes(it))) {
    notes.warnings.push({ file, cause: `not used, as labels were taken from ${used[0].file}` });
  }
  return { file: used[0].file, tiers: used.flatMap(({ tiers }) => tiers) };
}
