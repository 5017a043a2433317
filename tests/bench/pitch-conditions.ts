// F0 accuracy beside Praat's on degraded copies of recordings that have a reference:
//   npx tsx tests/bench/pitch-conditions.ts FOLDER
// FOLDER holds NAME.wav with NAME.f0.csv (time,f0).
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clamp, mean } from '../../src-core/numbers';
import { trackPitch } from '../../src-core/pitch/track';
import { zeroPhaseFilter } from '../../src-core/signal/biquad';
import { resample } from '../../src-core/signal/resample';
import type { Sound } from '../../src-core/signal/sound';
import { readAudioFile } from '../../src-main/audio/audio-file';
import { praatF0 } from '../support/praat-sound';
import { mixed, whiteNoise } from '../support/voice';

const RANGE = { floorHz: 60, ceilingHz: 500 };

const changed = (sound: Sound, change: (value: number) => number) => ({
  ...sound,
  samples: sound.samples.map(change),
});
const levelBelow = ({ samples }: Sound, db: number) =>
  Math.sqrt(mean(samples.map((value) => value * value)) - mean(samples) ** 2) * 10 ** (-db / 20);

function withHum(sound: Sound, mainsHz: number) {
  const amplitudes = [1, 0.7, 0.7, 0.3, 0.3];
  const scale = (Math.SQRT2 * levelBelow(sound, 15)) / Math.hypot(...amplitudes);
  return mixed(sound, (timeS) =>
    amplitudes.reduce(
      (total, size, i) => total + scale * size * Math.sin(2 * Math.PI * mainsHz * (i + 1) * timeS + i),
      0,
    ),
  );
}

/** Sixty echoes that die away by 60 dB in 0.4 s, together about 7 dB below the direct sound. */
function inRoom(sound: Sound) {
  const random = whiteNoise(1);
  const samples = sound.samples.slice();
  for (let echo = 0; echo < 60; echo++) {
    const delayS = 0.008 + 0.005 * echo + 0.002 * random();
    const gain = 0.2 * random() * 10 ** ((-3 * delayS) / 0.4);
    const delay = Math.round(delayS * sound.sampleRateHz);
    for (let i = delay; i < samples.length; i++) samples[i] += gain * sound.samples[i - delay];
  }
  return { ...sound, samples };
}

const CONDITIONS: Record<string, (sound: Sound, seed: number) => Sound> = {
  clean: (sound) => sound,
  'DC offset of 0.3': (sound) => mixed(sound, () => 0.3),
  '40 dB quieter, 16 bit': (sound) => changed(sound, (value) => Math.round(327.68 * value) / 32768),
  'clipped at its RMS': (sound) => {
    const limit = levelBelow(sound, 0);
    return changed(sound, (value) => clamp(value, -limit, limit));
  },
  '50 Hz hum, 15 dB below': (sound) => withHum(sound, 49.97),
  '60 Hz hum, 15 dB below': (sound) => withHum(sound, 60.02),
  'white noise, 0 dB SNR': (sound, seed) => mixed(sound, whiteNoise(levelBelow(sound, 0), seed)),
  '8 kHz telephone band': (sound) =>
    zeroPhaseFilter(zeroPhaseFilter(resample(sound, 8000), 'high-pass', 260), 'high-pass', 260),
  'reverberant room': inRoom,
};

function errorsOf(references: number[][][], trackers: ((timeS: number) => number)[]) {
  const pairs = references.flatMap((rows, i) => rows.map(([timeS, wanted]) => [wanted, trackers[i](timeS)]));
  const isWrong = ([wanted, found]: number[]) => (wanted ? Math.abs(found / wanted - 1) > 0.2 : found > 0);
  const voiced = pairs.filter(([wanted, found]) => wanted && found);
  const cents = voiced
    .filter((it) => !isWrong(it))
    .map(([wanted, found]) => Math.abs(1200 * Math.log2(found / wanted)));
  const percentWrong = (list: number[][]) =>
    `${((100 * list.filter(isWrong).length) / list.length).toFixed(2)}%`;
  return `${percentWrong(pairs)} | ${percentWrong(voiced)} | ${mean(cents).toFixed(1)}`;
}

const paths = readdirSync(process.argv[2])
  .filter((name) => name.endsWith('.wav'))
  .map((name) => join(process.argv[2], name));
const originals = await Promise.all(paths.map((path) => readAudioFile(path)));
const references = paths.map((path) =>
  readFileSync(path.replace(/\.wav$/, '.f0.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number)),
);
console.log('condition | frame error | gross | cents | Praat: frame error | gross | cents');
for (const [name, degrade] of Object.entries(CONDITIONS)) {
  const sounds = originals.map(degrade);
  const ours = sounds.map((sound) => {
    const { f0Hz, stepS } = trackPitch(sound, RANGE);
    return (timeS: number) => f0Hz[Math.round(timeS / stepS)] ?? 0;
  });
  const praats = praatF0(sounds, RANGE.floorHz, RANGE.ceilingHz).map(({ nearest }) => nearest);
  console.log(`${name} | ${errorsOf(references, ours)} | ${errorsOf(references, praats)}`);
}
