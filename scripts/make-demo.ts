// Builds resources/demo: eSpeak NG speaks each syllable, and PSOLA gives the sentence a contour made from known
// commands. Usage: npm run build && npx tsx scripts/make-demo.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logComponents } from '@core/commands/contour';
import type { PhraseCommand, Syllable, Tone, ToneCommand } from '@core/corpus/schema';
import { CUSTOMARY_CONSTANTS, finalSpan, isTimed, newUtterance } from '@core/corpus/utterance';
import { encodeWav } from '@core/formats/wav-samples';
import { isVoicedInitial } from '@core/mandarin/inventory';
import { syllablesFromText } from '@core/mandarin/transcript';
import { roundTo } from '@core/numbers';
import { trackPitch } from '@core/pitch/track';
import { gaussian, seededRandom } from '@core/random';
import { resynthesize } from '@core/signal/psola';
import { resample } from '@core/signal/resample';
import { durationOf, type Sound } from '@core/signal/sound';
import { readAudioFile } from '@main/audio/audio-file';
import { referenceAudio } from '@main/audio/audio-reference';
import { writeAtomically } from '@main/store/atomic-write';
import { CorpusFolder } from '@main/store/corpus-folder';

const ROOT = 'resources/demo';
const SPEAKER = 'synthetic voice';
const RATE_HZ = 16_000;
const STEP_S = 0.01;
const BASELINE_HZ = 98;
const EDGE_SILENCE_S = 0.3;
const PAUSE_S = 0.25;
const AUDIBLE_LEVEL = 0.004;
const ROOM_NOISE_LEVEL = 0.0004;
const VOICED_INITIAL_S = 0.06;

/** Text with breaks, and pinyin as spoken. The last is left unlabelled, to try labelling by hand. */
const SENTENCES: [text: string, pinyin: string][] = [
  ['今天#1天气#2非常#1好#4。', 'jin1 tian1 tian1 qi4 fei1 chang2 hao3'],
  ['妈妈#1骑马#3，马慢#3，妈妈#1骂马#4。', 'ma1 ma5 qi2 ma3 ma3 man4 ma1 ma5 ma4 ma3'],
  ['老师#1正在#2教#1我们#2说#1汉语#4。', 'lao3 shi1 zheng4 zai4 jiao1 wo3 men5 shuo1 han4 yu3'],
  ['山明#1水秀#3，花红#1柳绿#4。', 'shan1 ming2 shui3 xiu4 hua1 hong2 liu3 lv4'],
  ['你好#3，欢迎#1来到#2北京#4。', 'ni2 hao3 huan1 ying2 lai2 dao4 bei3 jing1'],
  ['请把#1窗户#2打开#4。', 'qing2 ba3 chuang1 hu5 da3 kai1'],
  ['明年#1春天#2去#1上海#4。', 'ming2 nian2 chun1 tian1 qu4 shang4 hai3'],
  ['谢谢#1大家#4。', 'xie4 xie5 da4 jia1'],
];

/** Onset and offset as shares of the final, and amplitude. */
const TONE_SHAPES: Record<Tone, [number, number, number][]> = {
  1: [[-0.4, 0.85, 0.36]],
  2: [
    [-0.3, 0.25, -0.16],
    [0.25, 0.9, 0.4],
  ],
  3: [[-0.25, 0.8, -0.32]],
  4: [
    [-0.45, 0.25, 0.46],
    [0.25, 0.9, -0.26],
  ],
  5: [[-0.2, 0.8, -0.08]],
};

const scratch = mkdtempSync(join(tmpdir(), 'tonewright-demo-'));
const random = seededRandom(1);

/** Always on the level tone, which leaves PSOLA a steady voice to work on. */
async function speak({ reading }: Syllable): Promise<Sound> {
  const path = join(scratch, 'syllable.wav');
  const wordsPerMinute = reading.tone === 5 ? '240' : '185';
  execFileSync('espeak-ng', [
    '-v',
    'cmn-latn-pinyin',
    '-s',
    wordsPerMinute,
    '-w',
    path,
    `${reading.pinyin}1`,
  ]);
  const { samples } = resample(await readAudioFile(path), RATE_HZ);
  const isAudible = (sample: number): boolean => Math.abs(sample) > AUDIBLE_LEVEL;
  return {
    samples: samples.slice(samples.findIndex(isAudible), samples.findLastIndex(isAudible)),
    sampleRateHz: RATE_HZ,
  };
}

function initialLengthS({ reading: { initial } }: Syllable, sound: Sound): number {
  if (!initial) return 0;
  if (isVoicedInitial(initial)) return VOICED_INITIAL_S;
  return (
    STEP_S *
    Math.max(
      1,
      trackPitch(sound).f0Hz.findIndex((hz) => hz > 0),
    )
  );
}

async function concatenate(untimed: Syllable[]): Promise<{ sound: Sound; syllables: Syllable[] }> {
  const samples: number[] = new Array<number>(EDGE_SILENCE_S * RATE_HZ).fill(0);
  const syllables: Syllable[] = [];
  for (const syllable of untimed) {
    const spoken = await speak(syllable);
    const startS = samples.length / RATE_HZ;
    const [start, finalStart, end] = [0, initialLengthS(syllable, spoken), durationOf(spoken)].map(
      (offsetS) => ({
        timeS: roundTo(startS + offsetS, 5),
        origin: 'imported' as const,
      }),
    );
    syllables.push({ ...syllable, start, finalStart, end });
    const { level } = syllable.breakAfter;
    const silenceS = level === 4 ? EDGE_SILENCE_S : level === 3 ? PAUSE_S : 0;
    samples.push(...spoken.samples, ...new Array<number>(silenceS * RATE_HZ).fill(0));
  }
  return { sound: { samples: Float32Array.from(samples), sampleRateHz: RATE_HZ }, syllables };
}

function knownContour(syllables: Syllable[], frameCount: number): Float64Array {
  const phrases: PhraseCommand[] = [];
  const tones: ToneCommand[] = [];
  syllables.filter(isTimed).forEach((syllable, i) => {
    const { startS, endS } = finalSpan(syllable);
    const breakBefore = syllables[i - 1]?.breakAfter.level ?? 4;
    if (breakBefore >= 2)
      phrases.push({ onsetS: startS - 0.25, amplitude: 0.1 * breakBefore - 0.06, origin: 'auto' });
    const strength = 0.85 + 0.3 * random();
    for (const [from, to, amplitude] of TONE_SHAPES[syllable.reading.tone ?? 5]) {
      const at = (share: number): number => startS + share * (endS - startS);
      tones.push({ onsetS: at(from), offsetS: at(to), amplitude: strength * amplitude });
    }
  });
  const { phrase, tone } = logComponents({ phrases, tones }, CUSTOMARY_CONSTANTS, {
    firstS: 0,
    stepS: STEP_S,
    count: frameCount,
  });
  return phrase.map((value, i) => BASELINE_HZ * Math.exp(value + tone[i]));
}

rmSync(ROOT, { recursive: true, force: true });
const folder = CorpusFolder.openOrCreate(ROOT);
folder.updateSettings((settings) => ({ ...settings, name: 'Synthetic demo', synthetic: true }));

for (const [index, sentence] of SENTENCES.entries()) {
  const { text, syllables: untimed } = syllablesFromText(...sentence);
  const { sound, syllables } = await concatenate(untimed);
  const sourceF0Hz = trackPitch(sound).f0Hz;
  const intoned = resynthesize(sound, {
    stepS: STEP_S,
    sourceF0Hz,
    targetF0Hz: knownContour(syllables, sourceF0Hz.length),
  });
  const samples = intoned.samples.map((sample) => 0.8 * sample + ROOM_NOISE_LEVEL * gaussian(random));

  const id = `demo-${index + 1}`;
  const path = folder.path('audio', `${id}.wav`);
  writeAtomically(path, encodeWav({ ...intoned, samples }));
  const blank = newUtterance(id, await referenceAudio(folder.root, path), SPEAKER);
  folder.upsert(id, () => (index < SENTENCES.length - 1 ? { ...blank, text, syllables } : blank));
}

execFileSync(process.execPath, ['out/main/cli.js', 'analyze', ROOT], { stdio: 'inherit' });
for (const path of [scratch, folder.cachedFile()]) rmSync(path, { recursive: true });
