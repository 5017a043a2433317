import { Workspace } from './kernels';
import type { Sound } from './sound';

export interface ResampleOptions {
  /** The filter's reach on each side, in periods of the lower rate. Fewer is quicker, with a softer edge. */
  zeroCrossings?: number;
  /** Where the response is halved, as a share of the lower Nyquist frequency. */
  cutoff?: number;
}

/** Filters are tabulated for up to this many positions between two samples: exact for the usual rates. */
const MAX_PHASES = 512;
const MAX_REMEMBERED_BANKS = 8;
/** Small enough to stay in the processor's cache. */
const SAMPLES_PER_BLOCK = 1 << 14;

interface FilterBank {
  phaseCount: number;
  tapCount: number;
  /** Phase after phase. Tap `tapCount / 2 - 1` weighs the sample at or before the output's time. */
  taps: Float32Array;
}

const banks = new Map<string, FilterBank>();

/** Windowed-sinc resampling with no delay. Returns its argument if the rate is right already. */
export function resample(sound: Sound, rateHz: number, options: ResampleOptions = {}): Sound {
  if (sound.sampleRateHz === rateHz) return sound;
  const { phaseCount, tapCount, taps } = filterBank(sound.sampleRateHz, rateHz, options);
  const stride = sound.sampleRateHz / rateHz;
  const samples = new Float32Array(Math.ceil((sound.samples.length * rateHz) / sound.sampleRateHz));
  const outputsPerBlock = Math.ceil(SAMPLES_PER_BLOCK / Math.max(1, stride));
  const inputCount = Math.ceil(outputsPerBlock * stride) + tapCount + 2;
  const workspace = new Workspace();
  const filters = workspace.put(taps);
  const input = workspace.reserve(inputCount);
  const output = workspace.reserve(outputsPerBlock);
  for (let done = 0; done < samples.length; done += outputsPerBlock) {
    const count = Math.min(outputsPerBlock, samples.length - done);
    const position = done * stride;
    const first = Math.floor(position) - (tapCount / 2 - 1);
    const block = sound.samples.subarray(Math.max(0, first), first + inputCount);
    workspace.view(input, inputCount).fill(0).set(block, Math.max(0, -first));
    workspace.kernels.convolve(input, filters, tapCount, phaseCount, position % 1, stride, output, count);
    samples.set(workspace.view(output, count), done);
  }
  return { samples, sampleRateHz: rateHz };
}

function filterBank(fromHz: number, toHz: number, options: ResampleOptions): FilterBank {
  const { zeroCrossings = 16, cutoff = 0.92 } = options;
  const key = `${fromHz} ${toHz} ${zeroCrossings} ${cutoff}`;
  const remembered = banks.get(key);
  if (remembered) return remembered;

  const shrink = Math.min(1, toHz / fromHz);
  const phaseCount = Math.min(MAX_PHASES, Math.round(toHz / greatestCommonDivisor(fromHz, toHz)));
  const reach = zeroCrossings / shrink;
  const tapCount = 8 * Math.ceil(reach / 4);
  const taps = new Float32Array(phaseCount * tapCount);
  for (let phase = 0; phase < phaseCount; phase++) {
    const filter = Array.from({ length: tapCount }, (_, tap) => {
      const offset = tap - (tapCount / 2 - 1) - phase / phaseCount;
      return sinc(offset * shrink * cutoff) * blackman(offset / reach);
    });
    const gain = filter.reduce((total, tap) => total + tap);
    taps.set(
      filter.map((tap) => tap / gain),
      phase * tapCount,
    );
  }
  if (banks.size >= MAX_REMEMBERED_BANKS) banks.clear();
  const bank = { phaseCount, tapCount, taps };
  banks.set(key, bank);
  return bank;
}

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

function blackman(x: number): number {
  return Math.abs(x) >= 1 ? 0 : 0.42 + 0.5 * Math.cos(Math.PI * x) + 0.08 * Math.cos(2 * Math.PI * x);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
