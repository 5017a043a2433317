import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Boundary, Syllable, Utterance } from '@core/corpus/schema';
import { serializeUtterance } from '@core/corpus/serialize';
import { audioPath } from '@main/audio/audio-reference';
import { CorpusFolder, SETTINGS_FILE, UTTERANCES_FOLDER } from '@main/store/corpus-folder';

export function utterancesOf(folder: CorpusFolder): Utterance[] {
  return folder
    .stems()
    .sort()
    .map((stem) => folder.readStem(stem).utterance);
}

/** A corpus of `count` utterances, repeating those of `source`. Each has its own link, so its audio is read and hashed anew. */
export function repeatedCorpus(source: CorpusFolder, root: string, count: number): CorpusFolder {
  for (const name of [UTTERANCES_FOLDER, 'audio']) mkdirSync(join(root, name), { recursive: true });
  copyFileSync(join(source.root, SETTINGS_FILE), join(root, SETTINGS_FILE));
  const folder = CorpusFolder.open(root);
  const utterances = utterancesOf(source);
  for (let i = 0; i < count; i++) {
    const utterance = utterances[i % utterances.length];
    const id = `${utterance.id}-${Math.floor(i / utterances.length)}`;
    const path = `audio/${i}${extname(utterance.audio.path)}`;
    symlinkSync(audioPath(source.root, utterance.audio), join(root, path));
    writeFileSync(
      folder.fileOf(id),
      serializeUtterance({ ...utterance, id, audio: { ...utterance.audio, path } }),
    );
  }
  return folder;
}

/** The F0 and syllables of analysed utterances, end to end and over again, until it lasts so long. */
export function longUtterance(utterances: Utterance[], durationS: number): Utterance {
  const [{ audio, pitch }] = utterances;
  const { stepS } = pitch!;
  const joined = { ...pitch!, f0Hz: [] as number[], confidence: [] as number[] };
  const syllables: Syllable[] = [];
  for (let i = 0; joined.f0Hz.length * stepS < durationS; i++) {
    const part = utterances[i % utterances.length];
    const offsetS = joined.f0Hz.length * stepS;
    const later = (boundary: Boundary | null) => boundary && { ...boundary, timeS: boundary.timeS + offsetS };
    for (const it of part.syllables) {
      const times = { start: later(it.start), finalStart: later(it.finalStart), end: later(it.end) };
      syllables.push({ ...it, ...times, id: `s${syllables.length}`, nucleus: null, toneCommands: null });
    }
    for (const key of ['f0Hz', 'confidence'] as const)
      for (const value of part.pitch![key]) joined[key].push(value);
  }
  const sampleCount = Math.round(joined.f0Hz.length * stepS * audio.sampleRateHz);
  return { ...utterances[0], audio: { ...audio, sampleCount }, pitch: joined, syllables, phraseCommands: [] };
}
