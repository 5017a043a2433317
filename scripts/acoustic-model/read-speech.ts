import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { ANALYSIS_RATE_HZ } from '@core/align/acoustics/mel-spectrogram';
import type { Spoken } from '@core/align/units';
import { messageOf } from '@core/errors';
import { parsePinyin } from '@core/mandarin/pinyin';
import { resample } from '@core/signal/resample';
import type { Sound } from '@core/signal/sound';
import { AUDIO_EXTENSIONS, readAudioFile } from '@main/audio/audio-file';

export interface Speech {
  speaker: string;
  syllables: Spoken[];
  sound: Sound;
}

const NUMBERED_PINYIN = /\b[a-z]+[1-5]\b/g;

/** The recordings under a folder that have pinyin, in the layouts of AISHELL-3 or THCHS-30. */
export async function readSpeech(folder: string): Promise<Speech[]> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => join(folder, name));
  const pinyinById = new Map(files.flatMap(pinyinIn));
  const speech: Speech[] = [];
  for (const file of files.filter((it) => AUDIO_EXTENSIONS.includes(extname(it)))) {
    const pinyin = pinyinById.get(idOf(file));
    if (!pinyin) continue;
    try {
      speech.push({
        speaker: basename(dirname(file)) + (/^[A-Z]\d+_/.exec(idOf(file)) ?? ''),
        // Breaks are not given, so a pause may follow any syllable, as it may follow a word.
        syllables: parsePinyin(pinyin, 'imported').map((reading) => ({
          reading,
          breakAfter: { level: 1, origin: 'auto' },
        })),
        sound: resample(await readAudioFile(file), ANALYSIS_RATE_HZ),
      });
    } catch (error) {
      console.error(`left out ${file}: ${messageOf(error)}`);
    }
  }
  return speech;
}

function idOf(path: string): string {
  return basename(path).split('.')[0];
}

function pinyinIn(file: string): [id: string, pinyin: string][] {
  if (!['.trn', '.txt', '.tsv'].includes(extname(file))) return [];
  const lines = readFileSync(file, 'utf8').split('\n');
  if (extname(file) === '.trn') return [[idOf(file), lines[1]]];
  return lines.map((line) => [idOf(line.split(/[\s|]/)[0]), line.match(NUMBERED_PINYIN)?.join(' ') ?? '']);
}
