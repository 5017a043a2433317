import { expect, test } from 'vitest';
import { median } from '@core/numbers';
import { resynthesize } from '@core/signal/psola';
import { durationOf, type Sound } from '@core/signal/sound';
import { sourceTimeOf, steadyTimeMap } from '@core/signal/time-map';
import { praatF0 } from '../../support/praat-sound';
import { compareWith, fourTones, soundOf, vowel, whiteNoise } from '../../support/voice';

const stepS = 0.01;
const sampled = (f0At: (timeS: number) => number, count = 161) =>
  Array.from({ length: count }, (_, i) => f0At(i * stepS));
const power = ({ samples }: Sound) =>
  samples.reduce((total, value) => total + value * value, 0) / samples.length;

function medianCentsByPraat(sound: Sound, truthAt: (timeS: number) => number) {
  const [{ interpolated }] = praatF0([sound], 50, 700);
  return median(compareWith(sampled(interpolated, durationOf(sound) / stepS), truthAt).cents);
}

test.each([
  [110, 0.75],
  [110, 1.5],
  [240, 0.6],
  [240, 1.7],
])(
  'Praat hears the target when a voice at %i Hz is turned upside down and scaled by %f',
  (middleHz, factor) => {
    const sourceAt = fourTones(middleHz);
    const targetAt = (timeS: number) => sourceAt(timeS) && (factor * middleHz ** 2) / sourceAt(timeS);
    const sound = vowel(sourceAt, 1.6);
    const result = resynthesize(sound, {
      stepS,
      sourceF0Hz: sampled(sourceAt),
      targetF0Hz: sampled(targetAt),
    });
    expect(result.samples).toHaveLength(sound.samples.length);
    expect(medianCentsByPraat(result, targetAt)).toBeLessThan(10);
    expect(Math.abs(10 * Math.log10(power(result) / power(sound)))).toBeLessThan(3);
  },
);

test('a time map moves the syllables and keeps their pitch', () => {
  const sourceAt = fourTones(200);
  const timeMap = [
    { sourceS: 0, targetS: 0 },
    { sourceS: 0.8, targetS: 2 },
    { sourceS: 1.2, targetS: 2.25 },
  ];
  const options = { stepS, sourceF0Hz: sampled(sourceAt), targetF0Hz: [], timeMap };
  const result = resynthesize(vowel(sourceAt, 1.6), options);
  expect(durationOf(result)).toBeCloseTo(2.65, 4);
  expect(sourceTimeOf(timeMap, 1)).toBeCloseTo(0.4);
  expect(medianCentsByPraat(result, (timeS) => sourceAt(sourceTimeOf(timeMap, timeS)))).toBeLessThan(10);
});

test('unvoiced sound passes unchanged', () => {
  const sound = soundOf(whiteNoise(0.1), 0.3);
  const { samples } = resynthesize(sound, { stepS, sourceF0Hz: [], targetF0Hz: sampled(() => 200) });
  expect(Math.max(...samples.map((value, i) => Math.abs(value - sound.samples[i])))).toBeLessThan(1e-6);
});

test.each([0.25, 0.5, 0.75])('noise at speed %f does not turn into a buzz', (speed) => {
  const options = { stepS, sourceF0Hz: [], targetF0Hz: [], timeMap: steadyTimeMap(0.3, speed) };
  const [{ nearest }] = praatF0([resynthesize(soundOf(whiteNoise(0.1), 0.3), options)], 60, 2000);
  expect(sampled(nearest).filter(Boolean)).toEqual([]);
});

test('absurd contours and an empty sound give finite samples', () => {
  const sound = vowel(() => 200, 0.2);
  for (const hz of [1e-9, 1e9]) {
    const { samples } = resynthesize(sound, {
      stepS,
      sourceF0Hz: sampled(() => hz),
      targetF0Hz: sampled(() => 1 / hz),
    });
    expect(samples.every(Number.isFinite)).toBe(true);
  }
  expect(
    resynthesize(soundOf(Math.sin, 0), { stepS, sourceF0Hz: [200], targetF0Hz: [100] }).samples,
  ).toHaveLength(0);
});
