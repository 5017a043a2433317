/** A fast Fourier transform of real signals of one size. Make one and reuse it: its tables are built once. */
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
    const count = this.cosines.length;
    let span = 1;
    if (Math.log2(count) % 2 === 1) {
      this.joinPairs();
      span = 2;
    }
    for (; span < count; span *= 4) this.joinFours(span);
  }

  private joinPairs(): void {
    for (const values of [this.real, this.imaginary]) {
      for (let i = 0; i + 1 < values.length; i += 2) {
        const second = values[i + 1];
        values[i + 1] = values[i] - second;
        values[i] += second;
      }
    }
  }

  /** Joins each four transforms of length `span`, at a, b, c and d, into one: two radix-2 stages in one pass over memory. */
  private joinFours(span: number): void {
    const { real, imaginary, cosines, sines } = this;
    const count = cosines.length;
    const stride = (count / (2 * span)) | 0;
    for (let k = 0; k < span; k++) {
      const innerCosine = cosines[2 * k * stride];
      const innerSine = sines[2 * k * stride];
      const outerCosine = cosines[k * stride];
      const outerSine = sines[k * stride];
      for (let a = k; a < count; a += 4 * span) {
        const b = a + span;
        const c = b + span;
        const d = c + span;
        const bReal = real[b] * innerCosine - imaginary[b] * innerSine;
        const bImaginary = real[b] * innerSine + imaginary[b] * innerCosine;
        const dReal = real[d] * innerCosine - imaginary[d] * innerSine;
        const dImaginary = real[d] * innerSine + imaginary[d] * innerCosine;
        const sumReal = (real[c] + dReal) * outerCosine - (imaginary[c] + dImaginary) * outerSine;
        const sumImaginary = (real[c] + dReal) * outerSine + (imaginary[c] + dImaginary) * outerCosine;
        const gapReal = (real[c] - dReal) * outerCosine - (imaginary[c] - dImaginary) * outerSine;
        const gapImaginary = (real[c] - dReal) * outerSine + (imaginary[c] - dImaginary) * outerCosine;
        const aReal = real[a];
        const aImaginary = imaginary[a];
        real[a] = aReal + bReal + sumReal;
        imaginary[a] = aImaginary + bImaginary + sumImaginary;
        real[b] = aReal - bReal + gapImaginary;
        imaginary[b] = aImaginary - bImaginary - gapReal;
        real[c] = aReal + bReal - sumReal;
        imaginary[c] = aImaginary + bImaginary - sumImaginary;
        real[d] = aReal - bReal - gapImaginary;
        imaginary[d] = aImaginary - bImaginary + gapReal;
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
