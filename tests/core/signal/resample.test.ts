import { expect, test } from 'vitest';
import { resample } from '@core/signal/resample';
import { soundOf } from '../../support/voice';

const tone = (hz: number) => (timeS: number) => Math.sin(2 * Math.PI * hz * timeS);
const largestInside = (values: Float32Array) =>
  values.subarray(200, -200).reduce((a, b) => Math.max(a, Math.abs(b)), 0);

test.each([
  [48000, 16000],
  [44100, 8000],
  [8000, 44100],
  [22051, 16000],
  [768000, 8000],
])('from %i to %i Hz, a tone keeps its size and its time across blocks', (fromHz, toHz) => {
  const { samples } = resample(soundOf(tone(2500), 1, fromHz), toHz);
  expect(samples).toHaveLength(toHz);
  expect(largestInside(samples.map((value, i) => value - tone(2500)(i / toHz)))).toBeLessThan(0.002);
});

test('what the new rate cannot hold is removed, not folded down', () => {
  expect(largestInside(resample(soundOf(tone(9000), 0.2, 48000), 16000).samples)).toBeLessThan(0.001);
});

test('no samples, or one, are no trouble', () => {
  const lengthAfter = (count: number) =>
    resample({ samples: new Float32Array(count), sampleRateHz: 48000 }, 8000).samples.length;
  expect([0, 1].map(lengthAfter)).toEqual([0, 1]);
});
