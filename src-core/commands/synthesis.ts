import type { Constants } from '../corpus/schema';
import { toneReachS } from './contour';
import { firstAbove, type Observations } from './observations';
import type { FreePhrase, FreeTone, Parameter } from './parameter';

/** While fitting, a phrase response ends after this many time constants, at a thousandth of its peak. */
const PHRASE_TIME_CONSTANTS = 10;

/** The commands being fitted. */
export interface FreeCommands {
  tones: FreeTone[];
  phrases: FreePhrase[];
  logBaseline: Parameter;
}

/** The contour of the free commands at the observed frames, and its derivatives. */
export class Synthesis {
  /** The target less the model, after `run`. */
  readonly residual: Float64Array;
  private readonly toneReachS: number;

  constructor(
    readonly observations: Observations,
    private readonly constants: Constants,
  ) {
    this.residual = new Float64Array(observations.timeS.length);
    this.toneReachS = toneReachS(constants.betaPerS, constants.gamma);
  }

  /** Also leaves in each parameter the derivative of the contour by it. */
  run({ tones, phrases, logBaseline }: FreeCommands): void {
    const { residual } = this;
    const { target } = this.observations;
    for (let i = 0; i < residual.length; i++) residual[i] = target[i] - logBaseline.value;
    logBaseline.end = residual.length;
    logBaseline.slopes.fill(1);
    for (const tone of tones) this.runTone(tone);
    for (const phrase of phrases) {
      this.differentiatePhrase(phrase);
      this.subtract(phrase.amplitude);
    }
  }

  differentiatePhrase({ onset, amplitude }: FreePhrase): void {
    const { timeS } = this.observations;
    const alpha = this.constants.alphaPerS;
    const first = (onset.first = amplitude.first = firstAbove(timeS, onset.value));
    const end = (onset.end = amplitude.end = firstAbove(timeS, onset.value + PHRASE_TIME_CONSTANTS / alpha));
    for (let i = first; i < end; i++) {
      const sinceS = timeS[i] - onset.value;
      const decay = alpha * alpha * Math.exp(-alpha * sinceS);
      amplitude.slopes[i] = sinceS * decay;
      onset.slopes[i] = amplitude.value * (alpha * sinceS - 1) * decay;
    }
  }

  /** Each time is an edge: a step from the amplitude before it to the amplitude after it. */
  private runTone({ times, amplitudes }: FreeTone): void {
    const { timeS } = this.observations;
    const { betaPerS: beta, gamma } = this.constants;
    for (const time of times) {
      time.first = firstAbove(timeS, time.value);
      time.end = firstAbove(timeS, time.value + this.toneReachS);
    }
    for (let k = 0; k < amplitudes.length; k++) {
      const amplitude = amplitudes[k];
      amplitude.first = Math.min(times[k].first, times[k + 1].first);
      amplitude.end = Math.max(times[k].end, times[k + 1].end);
      for (let i = amplitude.first; i < amplitude.end; i++) amplitude.slopes[i] = gamma;
    }
    for (let k = 0; k < times.length; k++) {
      const time = times[k];
      const ending = k > 0 ? amplitudes[k - 1] : null;
      const starting = k < amplitudes.length ? amplitudes[k] : null;
      const jump = (starting ? starting.value : 0) - (ending ? ending.value : 0);
      for (let i = time.first; i < time.end; i++) {
        const phase = beta * (timeS[i] - time.value);
        const decay = Math.exp(-phase);
        const response = 1 - (1 + phase) * decay;
        time.slopes[i] = -jump * beta * phase * decay;
        if (starting) starting.slopes[i] -= gamma - response;
        if (ending) ending.slopes[i] -= response;
      }
    }
    for (const amplitude of amplitudes) this.subtract(amplitude);
  }

  /** The contour is linear in the amplitudes. */
  private subtract({ value, slopes, first, end }: Parameter): void {
    const { residual } = this;
    for (let i = first; i < end; i++) residual[i] -= value * slopes[i];
  }
}
