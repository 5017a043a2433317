import { MEL_BANDS, melSpectrogram, type MelSpectrogram } from '@core/align/acoustics/mel-spectrogram';
import { mean } from '@core/numbers';
import { gaussian, type Random } from '@core/random';
import type { Sound } from '@core/signal/sound';

const WARPS = { least: 0.92, most: 1.25 };
const NOISY_SHARE = 0.4;
const SIGNAL_TO_NOISE_DB = { least: 15, most: 45 };
const TELEPHONE_SHARE = 0.08;
/** The mel bands that a telephone passes. */
const TELEPHONE_BANDS = { first: 2, end: 20 };
/** Of the natural log of a band's gain. */
const COLOURING_SPREAD = 0.6;
const COLOURING_RIPPLES = [1, 2, 3];

/** The same speech with the same timing, as from another vocal tract, room and microphone. */
export function disguised(sound: Sound, random: Random): MelSpectrogram {
  const between = ({ least, most }: { least: number; most: number }): number =>
    least + (most - least) * random();
  const heard = random() < NOISY_SHARE ? withNoise(sound, between(SIGNAL_TO_NOISE_DB), random) : sound;
  const { frameCount, power } = melSpectrogram(heard, between(WARPS));
  const gains = bandGains(random);
  return { frameCount, power: power.map((value, i) => value * gains[i % MEL_BANDS]) };
}

function withNoise({ samples, sampleRateHz }: Sound, signalToNoiseDb: number, random: Random): Sound {
  // From white noise to a rumble.
  const memory = 0.95 * random();
  const level =
    Math.sqrt(mean(samples.map((it) => it * it)) * (1 - memory ** 2)) * 10 ** (-signalToNoiseDb / 20);
  let noise = 0;
  return {
    sampleRateHz,
    samples: samples.map((it) => it + level * (noise = memory * noise + gaussian(random))),
  };
}

function bandGains(random: Random): number[] {
  const depths = COLOURING_RIPPLES.map(() => COLOURING_SPREAD * gaussian(random));
  const isTelephone = random() < TELEPHONE_SHARE;
  return Array.from({ length: MEL_BANDS }, (_, band) => {
    if (isTelephone && (band < TELEPHONE_BANDS.first || band >= TELEPHONE_BANDS.end)) return 0;
    const ripples = COLOURING_RIPPLES.map(
      (order, i) => depths[i] * Math.cos((Math.PI * order * band) / MEL_BANDS),
    );
    return Math.exp(ripples.reduce((total, it) => total + it));
  });
}
