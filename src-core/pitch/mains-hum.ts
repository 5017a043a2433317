import { median, quantile, spreadSample, sum } from '../numbers';
import { windowedPower } from '../signal/power';
import type { Sound } from '../signal/sound';

const MAINS_HZ = [50, 60];
const HARMONIC_COUNT = 12;
/** Whole cycles of both mains frequencies, so every block starts at the same phase. */
const BLOCK_S = 0.1;
/** Hum never stops, so it must show in all of this many quiet blocks, taken from the quietest share. */
const QUIET_BLOCKS = 4;
const QUIET_SHARE = 0.1;
const LOUD_QUANTILE = 0.85;
/** The background's power over the speech's. Weaker hum does no harm; a sound that is never quieter is a held tone. */
const BACKGROUND_RATIO = { harmless: 1e-4, steady: 0.5 };
/** Hum makes up at least this share of the background's power. */
const HUM_POWER_SHARE = 0.3;
/** Hum is averaged over this many blocks on each side: few enough to follow the mains as it drifts. */
const SMOOTHING_BLOCKS = 6;

/** One harmonic over one block. */
interface Wave {
  cosine: Float32Array;
  sine: Float32Array;
}

let tables: Wave[][] | undefined;

/** Subtracts mains hum, which is periodic and would be tracked in the pauses. Returns its argument if there is none. */
export function withoutMainsHum(sound: Sound): Sound {
  const blockLength = Math.round(BLOCK_S * sound.sampleRateHz);
  const blocks = Array.from({ length: Math.floor(sound.samples.length / blockLength) }, (_, i) =>
    sound.samples.subarray(i * blockLength, (i + 1) * blockLength),
  );
  const evenWeights = new Float32Array(blockLength).fill(1 / blockLength);
  const powers = windowedPower(sound.samples, evenWeights, {
    first: 0,
    stride: blockLength,
    count: blocks.length,
  });
  const byPower = blocks.map((_, i) => i).sort((a, b) => powers[a] - powers[b]);
  const quiet = spreadSample(
    byPower.slice(0, Math.max(QUIET_BLOCKS, QUIET_SHARE * blocks.length)),
    QUIET_BLOCKS,
  );
  const quietPower = median(quiet.map((i) => powers[i]));
  const loudPower = quantile(powers, LOUD_QUANTILE);
  const mayHum =
    powers[quiet[0]] > BACKGROUND_RATIO.harmless * loudPower &&
    quietPower < BACKGROUND_RATIO.steady * loudPower;
  if (blocks.length < 2 * QUIET_BLOCKS || !mayHum) return sound;
  const quietBlocks = quiet.map((i) => blocks[i]);
  const harmonics = mainsHarmonics(blockLength).find(
    (waves) => lastingPower(waves, quietBlocks) > HUM_POWER_SHARE * quietPower,
  );
  if (!harmonics) return sound;

  const samples = sound.samples.slice();
  for (const wave of harmonics.flatMap(({ cosine, sine }) => [cosine, sine])) {
    const amplitudes = blocks.map((block) => 2 * meanProduct(block, wave));
    subtractWave(samples, wave, smoothed(amplitudes, powers, quietPower));
  }
  return { ...sound, samples };
}

function mainsHarmonics(blockLength: number): Wave[][] {
  if (tables?.[0][0].cosine.length !== blockLength)
    tables = MAINS_HZ.map((mainsHz) => harmonicsOf(mainsHz, blockLength));
  return tables;
}

function harmonicsOf(mainsHz: number, blockLength: number): Wave[] {
  return Array.from({ length: HARMONIC_COUNT }, (_, harmonic) => {
    const radiansPerSample = (2 * Math.PI * (harmonic + 1) * mainsHz * BLOCK_S) / blockLength;
    const wave = { cosine: new Float32Array(blockLength), sine: new Float32Array(blockLength) };
    for (let i = 0; i < blockLength; i++) {
      wave.cosine[i] = Math.cos(radiansPerSample * i);
      wave.sine[i] = Math.sin(radiansPerSample * i);
    }
    return wave;
  });
}

/** The power that these harmonics have in every one of the blocks. A voice that passes a mains frequency has none. */
function lastingPower(waves: Wave[], blocks: Float32Array[]): number {
  const powerIn = (block: Float32Array, { cosine, sine }: Wave): number =>
    2 * (meanProduct(block, cosine) ** 2 + meanProduct(block, sine) ** 2);
  return sum(waves.map((wave) => Math.min(...blocks.map((block) => powerIn(block, wave)))));
}

/** A moving average in which quiet blocks count most, as the voice does not disturb them. */
function smoothed(amplitudes: number[], powers: Float32Array, quietPower: number): number[] {
  return amplitudes.map((_, centre) => {
    let total = 0;
    let weights = 0;
    const last = Math.min(amplitudes.length - 1, centre + SMOOTHING_BLOCKS);
    for (let i = Math.max(0, centre - SMOOTHING_BLOCKS); i <= last; i++) {
      const weight = (SMOOTHING_BLOCKS + 1 - Math.abs(i - centre)) ** 2 / Math.max(quietPower, powers[i]);
      total += weight * amplitudes[i];
      weights += weight;
    }
    return total / weights;
  });
}

/** The amplitude runs linearly from the middle of one block to the next. */
function subtractWave(samples: Float32Array, wave: Float32Array, amplitudes: number[]): void {
  const last = amplitudes.length - 1;
  for (let i = 0; i < samples.length; i++) {
    const position = Math.min(last, Math.max(0, i / wave.length - 0.5));
    const block = Math.floor(position);
    const rise = amplitudes[Math.min(last, block + 1)] - amplitudes[block];
    samples[i] -= (amplitudes[block] + (position - block) * rise) * wave[i % wave.length];
  }
}

function meanProduct(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total / a.length;
}
