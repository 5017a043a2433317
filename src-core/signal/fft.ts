/** A radix-2 transform of real signals of one size. Make one and reuse it: its methods allocate nothing. */
export class RealFft {
  /** Bins 0 to size / 2 of the last transform. */
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly reversed: Uint32Array;

  constructor(readonly size: number) {
    if (size < 4 || !Number.isInteger(Math.log2(size)))
      throw new RangeError(`an FFT's size is a power of two from 4, not ${size}`);
    const half = size / 2;
    this.real = new Float64Array(half + 1);
    this.imaginary = new Float64Array(half + 1);
    this.cosines = Float64Array.from({ length: half }, (_, i) => Math.cos((Math.PI * i) / half));
    this.sines = Float64Array.from({ length: half }, (_, i) => -Math.sin((Math.PI * i) / half));
    this.reversed = new Uint32Array(half);
    for (let i = 1; i < half; i++) this.reversed[i] = (this.reversed[i >> 1] >> 1) | (i & 1 ? half >> 1 : 0);
  }

  /** Fills `real` and `imaginary`, unscaled. A short signal is padded with zeros. */
  transform(signal: ArrayLike<number>): void {
    const { real, imaginary, reversed } = this;
    // Even and odd samples make one complex signal of half the size.
    for (let i = 0; i < reversed.length; i++) {
      real[reversed[i]] = 2 * i < signal.length ? signal[2 * i] : 0;
      imaginary[reversed[i]] = 2 * i + 1 < signal.length ? signal[2 * i + 1] : 0;
    }
    this.butterflies();
    this.separate();
  }

  /** Writes the squared magnitudes of bins 0 to size / 2. */
  powerSpectrum(signal: ArrayLike<number>, power: Float32Array | Float64Array): void {
    this.transform(signal);
    const { real, imaginary } = this;
    for (let k = 0; k < real.length; k++) power[k] = real[k] * real[k] + imaginary[k] * imaginary[k];
  }

  private butterflies(): void {
    const { real, imaginary, cosines, sines } = this;
    const count = cosines.length;
    for (let span = 1; span < count; span *= 2) {
      const stride = count / span;
      for (let k = 0; k < span; k++) {
        const cosine = cosines[k * stride];
        const sine = sines[k * stride];
        for (let low = k; low < count; low += 2 * span) {
          const high = low + span;
          const turnedReal = real[high] * cosine - imaginary[high] * sine;
          const turnedImaginary = real[high] * sine + imaginary[high] * cosine;
          real[high] = real[low] - turnedReal;
          imaginary[high] = imaginary[low] - turnedImaginary;
          real[low] += turnedReal;
          imaginary[low] += turnedImaginary;
        }
      }
    }
  }

  /** From the packed transform to that of the real signal, in mirrored pairs of bins. */
  private separate(): void {
    const { real, imaginary, cosines, sines } = this;
    const count = cosines.length;
    real[count] = real[0];
    imaginary[count] = imaginary[0];
    for (let k = 0; 2 * k <= count; k++) {
      const mirror = count - k;
      const evenReal = (real[k] + real[mirror]) / 2;
      const evenImaginary = (imaginary[k] - imaginary[mirror]) / 2;
      const oddReal = (imaginary[k] + imaginary[mirror]) / 2;
      const oddImaginary = (real[mirror] - real[k]) / 2;
      const turnedReal = oddReal * cosines[k] - oddImaginary * sines[k];
      const turnedImaginary = oddReal * sines[k] + oddImaginary * cosines[k];
      real[k] = evenReal + turnedReal;
      imaginary[k] = evenImaginary + turnedImaginary;
      real[mirror] = evenReal - turnedReal;
      imaginary[mirror] = turnedImaginary - evenImaginary;
    }
  }
}

/** The smallest size that holds `length` samples. */
export function fftSizeFor(length: number): number {
  return Math.max(4, 2 ** Math.ceil(Math.log2(length)));
}
