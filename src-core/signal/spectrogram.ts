import { quantile, sum } from '../numbers';
import { fftSizeFor, RealFft } from './fft';
import { resample } from './resample';
import { durationOf, type Sound } from './sound';
import { cutFrame, gaussianWindow } from './window';

export type Band = 'wide' | 'narrow';

export interface SpectrogramOptions {
  band: Band;
  /** Row `i` is centred on (i + 0.5) × maxHz / rows. */
  rows: number;
  maxHz: number;
}

/** Effective lengths. The Gaussian window reaches this far on each side. */
const WINDOW_S: Record<Band, number> = { wide: 0.005, narrow: 0.03 };
const DYNAMIC_RANGE_DB = 60;
/** Pre-emphasis is 6 dB an octave, and leaves this frequency as it is. */
const PRE_EMPHASIS_PIVOT_HZ = 1000;
/** Keeps the rows that are shown below the edge of the decimation filter. */
const RATE_PER_MAX_HZ = 2.4;
const DECIMATION = { zeroCrossings: 16, cutoff: 1 };
/** Bins for each sample of the window, at least: interpolating between them is then smooth. */
const MIN_PADDING = 1.3;

/** A time halfway between two samples must round the same way whatever excerpt it was reckoned from. */
const TIE_BREAK = 1e-4;

/** Of a 32-bit float. What is left resolves 0.07 dB. */
const DROPPED_BITS = 17;
const BITS_OF_ONE = 0x3f800000;
const LEVELS = levelTable();

const CEILING_GRID = { rows: 128, maxHz: 5000, stepS: 0.02 };
/** A click must not make the speech pale. */
const CEILING_QUANTILE = 0.99;
/** Digital silence stays white. */
const LOWEST_CEILING_DB = -120;

/** An excerpt gives the same values as the whole sound if it starts at a multiple of this many samples. */
export function decimationFactor(sampleRateHz: number, maxHz: number): number {
  return Math.max(1, Math.floor(sampleRateHz / (RATE_PER_MAX_HZ * maxHz)));
}

/** How much sound a column needs on each side. */
export function spectrogramReachS({ band, maxHz }: SpectrogramOptions): number {
  return WINDOW_S[band] + (DECIMATION.zeroCrossings + 4) / maxHz;
}

/** Column after column: 255 at `ceilingDb`, and 0 from `DYNAMIC_RANGE_DB` below it. */
export function spectrogramLevels(
  sound: Sound,
  timesS: ArrayLike<number>,
  options: SpectrogramOptions & { ceilingDb: number },
): Uint8Array {
  const { rows, ceilingDb } = options;
  const levels = new Uint8Array(timesS.length * rows);
  const gain = 10 ** ((DYNAMIC_RANGE_DB - ceilingDb) / 10);
  const ratios = new Float32Array(rows);
  const bits = new Int32Array(ratios.buffer);
  forEachColumn(sound, timesS, options, (density, column) => {
    for (let row = 0; row < rows; row++) {
      ratios[row] = density[row] * gain;
      const entry = (bits[row] - BITS_OF_ONE) >> DROPPED_BITS;
      if (entry > 0) levels[column * rows + row] = LEVELS[Math.min(entry, LEVELS.length - 1)];
    }
  });
  return levels;
}

/** A logarithm for each pixel is slow, so levels are looked up by the leading bits of the ratio to the lowest density. */
function levelTable(): Uint8ClampedArray {
  const ratio = new Float32Array([10 ** (DYNAMIC_RANGE_DB / 10)]);
  const bits = new Int32Array(ratio.buffer);
  return new Uint8ClampedArray(((bits[0] - BITS_OF_ONE) >> DROPPED_BITS) + 1).map((_, entry) => {
    bits[0] = BITS_OF_ONE + (entry + 0.5) * 2 ** DROPPED_BITS;
    return (255 * 10 * Math.log10(ratio[0])) / DYNAMIC_RANGE_DB;
  });
}

/** The density that the loudest moments of these excerpts reach. */
export function spectrogramCeilingDb(excerpts: readonly Sound[], band: Band): number {
  const maxima: number[] = [];
  for (const sound of excerpts) {
    const length = Math.ceil(durationOf(sound) / CEILING_GRID.stepS);
    const timesS = Float64Array.from({ length }, (_, i) => i * CEILING_GRID.stepS);
    forEachColumn(sound, timesS, { ...CEILING_GRID, band }, (density) => {
      let highest = 0;
      for (let row = 0; row < density.length; row++) highest = Math.max(highest, density[row]);
      maxima.push(highest);
    });
  }
  return Math.max(LOWEST_CEILING_DB, 10 * Math.log10(quantile(maxima, CEILING_QUANTILE) || 0));
}

/** Hands over each column's pre-emphasised power density for each row, in an array that is reused. */
function forEachColumn(
  sound: Sound,
  timesS: ArrayLike<number>,
  options: SpectrogramOptions,
  take: (density: Float64Array, column: number) => void,
): void {
  const rateHz = sound.sampleRateHz / decimationFactor(sound.sampleRateHz, options.maxHz);
  const { samples } = resample(sound, rateHz, DECIMATION);
  const window = gaussianWindow(Math.round(WINDOW_S[options.band] * rateHz));
  const fft = new RealFft(fftSizeFor(MIN_PADDING * window.length));
  const scale = 2 / (rateHz * sum(window.map((weight) => weight * weight)));
  const toRows = rowMapper(options, { binHz: rateHz / fft.size, lastBin: fft.size / 2, scale });
  const frame = new Float64Array(window.length);
  const power = new Float64Array(fft.size / 2 + 1);
  const density = new Float64Array(options.rows);
  for (let column = 0; column < timesS.length; column++) {
    cutFrame(samples, Math.round(timesS[column] * rateHz + TIE_BREAK), window, frame);
    fft.powerSpectrum(frame, power);
    toRows(power, density);
    take(density, column);
  }
}

/** A row is a triangular average of the bins around it: interpolation where rows are fine, no aliasing where not. */
function rowMapper(
  { rows, maxHz }: SpectrogramOptions,
  { binHz, lastBin, scale }: { binHz: number; lastBin: number; scale: number },
): (power: Float64Array, density: Float64Array) => void {
  const reach = Math.max(1, maxHz / rows / binHz);
  const width = Math.ceil(2 * reach);
  const firstBins = new Int32Array(rows);
  const weights = new Float64Array(rows * width);
  for (let row = 0; row < rows; row++) {
    const rowHz = ((row + 0.5) * maxHz) / rows;
    const centre = rowHz / binHz;
    if (centre > lastBin) break;
    firstBins[row] = Math.max(0, Math.floor(centre - reach) + 1);
    const triangle = Array.from({ length: width }, (_, i) =>
      Math.max(0, reach - Math.abs(firstBins[row] + i - centre)),
    );
    const gain = (scale * (rowHz / PRE_EMPHASIS_PIVOT_HZ) ** 2) / sum(triangle);
    triangle.forEach((weight, i) => (weights[row * width + i] = weight * gain));
  }
  return (power, density) => {
    for (let row = 0; row < rows; row++) {
      const first = firstBins[row];
      const count = Math.min(width, power.length - first);
      let total = 0;
      for (let i = 0; i < count; i++) total += weights[row * width + i] * power[first + i];
      density[row] = total;
    }
  };
}
