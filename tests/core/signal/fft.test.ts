import { expect, test } from 'vitest';
import { RealFft } from '@core/signal/fft';
import { whiteNoise } from '../../support/voice';

test.each([4, 8, 16, 128, 256])('a padded signal of size %i has the spectrum of the defining sum', (size) => {
  const signal = Array.from({ length: size - 1 }, whiteNoise(1));
  const fft = new RealFft(size);
  const power = new Float64Array(size / 2 + 1);
  fft.transform(new Float64Array(size).fill(7));
  fft.powerSpectrum(signal, power);
  power.forEach((found, k) => {
    const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
      signal.reduce((total, value, i) => total + value * wave((-2 * Math.PI * k * i) / size), 0),
    );
    expect(fft.real[k]).toBeCloseTo(real, 8);
    expect(fft.imaginary[k]).toBeCloseTo(imaginary, 8);
    expect(found).toBeCloseTo(real ** 2 + imaginary ** 2, 6);
  });
});

test('a size that is no power of two is refused', () => {
  expect(() => new RealFft(100)).toThrow(/power of two/);
});
