import type { Constants } from '../corpus/schema';
import { clamp } from '../numbers';
import { NormalEquations } from './normal-equations';
import type { Observations } from './observations';
import { restoreBounds, type Column, type FreePhrase, type Parameter } from './parameter';
import { Synthesis, type FreeCommands } from './synthesis';

/** Limits on the error in ln F0 that a frame is expected to have, which sets the data's weight against the priors. */
const MAX_FRAME_ERROR = 0.02;
const MIN_FRAME_ERROR = 0.008;
/** With fewer frames than this to spare over the parameters, the residual says nothing about that error. */
const MIN_FREE_SHARE = 0.3;
const MAX_REDUNDANCY = 3;
const FIRST_DAMPING = 4;
const MIN_DAMPING = 0.1;
const DAMPING_UP = 5;
const DAMPING_DOWN = 0.4;

export interface Stage {
  /** In ln F0. A frame much further than this from the model has no pull on it. */
  strayError: number;
  maxSteps: number;
  /** Stop when a step lowers the cost by less than this for each parameter. */
  tolerance: number;
}

export interface Placement {
  amplitude: number;
  /** How much lower the cost is with this command than without it. */
  worth: number;
}

/**
 * Lowers a robust squared error in ln F0, plus the priors' cost, by damped Gauss-Newton steps on all times and
 * amplitudes at once. Costs are in units of twice the negative log probability.
 */
export class HillClimb {
  /** Errors of neighbouring frames are alike, so the cost overstates any evidence by about this factor. */
  redundancy = MAX_REDUNDANCY;
  private parameters: Parameter[] = [];
  private readonly synthesis: Synthesis;
  private readonly equations: NormalEquations;
  private readonly precision: Float64Array;
  private readonly before: Float64Array;
  private readonly probe: Column;
  private frameError = MAX_FRAME_ERROR;
  private damping = FIRST_DAMPING;

  /** `commands.phrases` may change between climbs, to any selection of `possiblePhrases`. */
  constructor(
    readonly commands: FreeCommands,
    possiblePhrases: FreePhrase[],
    private readonly observations: Observations,
    constants: Constants,
  ) {
    const count = observations.timeS.length;
    const possible = parametersOf({ ...commands, phrases: possiblePhrases });
    const slopes = new Float64Array(possible.length * count);
    possible.forEach((it, i) => (it.slopes = slopes.subarray(i * count, (i + 1) * count)));
    this.synthesis = new Synthesis(observations, constants);
    this.precision = new Float64Array(count);
    this.probe = { slopes: new Float64Array(count), first: 0, end: 0 };
    this.before = new Float64Array(possible.length);
    this.equations = new NormalEquations(possible.length, this.precision, this.synthesis.residual);
  }

  climb({ strayError, maxSteps, tolerance }: Stage): void {
    const { equations, before } = this;
    const parameters = (this.parameters = parametersOf(this.commands));
    parameters.forEach((it, i) => (it.index = i));
    restoreBounds(parameters);
    let cost = this.evaluate(strayError);
    equations.build(parameters);
    let rejected = false;
    for (let steps = 0; steps < maxSteps; steps++) {
      this.move(equations.boundedStep(this.damping));
      const gain = cost - this.evaluate(strayError);
      rejected = !(gain >= 0);
      if (rejected) {
        for (let i = 0; i < parameters.length; i++) parameters[i].value = before[i];
        this.damping *= DAMPING_UP;
        continue;
      }
      cost -= gain;
      this.damping = Math.max(MIN_DAMPING, this.damping * DAMPING_DOWN);
      equations.build(parameters);
      if (gain < tolerance * parameters.length) break;
    }
    if (rejected) this.evaluate(strayError);
    this.damping = Math.min(this.damping, FIRST_DAMPING);
  }

  /** After a climb: expects from now on the error that the frames have shown. Clean data then outweighs the priors. */
  learnFrameError(): void {
    const { precision } = this;
    const { residual } = this.synthesis;
    let squares = 0;
    let neighbourProducts = 0;
    let total = 0;
    for (let i = 0; i < residual.length; i++) {
      squares += precision[i] * residual[i] * residual[i];
      if (i > 0)
        neighbourProducts += Math.sqrt(precision[i] * precision[i - 1]) * residual[i] * residual[i - 1];
      total += precision[i];
    }
    // Each parameter has absorbed up to one frame's error.
    const freeShare = 1 - this.parameters.length / residual.length;
    if (!(freeShare > MIN_FREE_SHARE && squares > 0)) return;
    this.frameError = clamp(Math.sqrt(squares / total / freeShare), MIN_FRAME_ERROR, MAX_FRAME_ERROR);
    const correlation = neighbourProducts / squares;
    this.redundancy = clamp((1 + correlation) / (1 - correlation), 1, MAX_REDUNDANCY);
  }

  /** After a climb: readies `placement`, for a command that joins the model or that replaces one of it. */
  suppose(without?: FreePhrase): void {
    this.equations.suppose(without);
  }

  /** The best amplitude for a phrase command at this onset, predicted without climbing. */
  placement({ onset, amplitude }: FreePhrase, onsetS: number): Placement {
    this.synthesis.respondToPhrase(this.probe, onsetS);
    const { descent, curvature } = this.equations.evidenceFor(this.probe);
    const priorPrecision = 1 / amplitude.spread ** 2;
    const precision = curvature + priorPrecision;
    const best = Math.max(0, (descent + priorPrecision * amplitude.usual) / precision);
    const priorCost = priorPrecision * amplitude.usual ** 2 + ((onsetS - onset.usual) / onset.spread) ** 2;
    return { amplitude: best, worth: best ** 2 * precision - priorCost };
  }

  private move(step: Float64Array): void {
    const { parameters, before } = this;
    for (let i = 0; i < parameters.length; i++) {
      before[i] = parameters[i].value;
      parameters[i].value += step[i];
    }
    restoreBounds(parameters);
  }

  /** The Geman-McClure loss. Each frame's precision becomes the weight that makes least squares descend it. */
  private evaluate(strayError: number): number {
    const { parameters, precision, frameError } = this;
    const { weight, trusted } = this.observations;
    const { residual } = this.synthesis;
    this.synthesis.run(this.commands);
    let cost = 0;
    for (let i = 0; i < residual.length; i++) {
      const square = residual[i] * residual[i];
      const belief = trusted[i] ? 1 : 1 / (1 + square / (strayError * strayError));
      const share = (weight[i] * belief) / (frameError * frameError);
      precision[i] = share * belief;
      cost += share * square;
    }
    for (let i = 0; i < parameters.length; i++) {
      const distance = (parameters[i].value - parameters[i].usual) / parameters[i].spread;
      cost += distance * distance;
    }
    return cost;
  }
}

/** Tones first and in time order, since they act locally: that keeps the equations nearly banded. */
function parametersOf({ tones, phrases, logBaseline }: FreeCommands): Parameter[] {
  const parameters: Parameter[] = [];
  for (const { times, amplitudes } of tones) {
    for (let i = 0; i < amplitudes.length; i++) parameters.push(times[i], amplitudes[i]);
    parameters.push(times[amplitudes.length]);
  }
  for (const { onset, amplitude } of phrases) parameters.push(onset, amplitude);
  parameters.push(logBaseline);
  return parameters;
}
