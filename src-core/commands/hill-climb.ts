import type { Constants } from '../corpus/schema';
import { NormalEquations } from './normal-equations';
import type { Observations } from './observations';
import { restoreBounds, type FreePhrase, type Parameter } from './parameter';
import { Synthesis, type FreeCommands } from './synthesis';

/** The error in ln F0 that a frame is expected to have. It sets the data's weight against the priors. */
const FRAME_ERROR = 0.02;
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

/**
 * Lowers a robust squared error in ln F0, plus the priors' cost, by damped Gauss-Newton steps on all times and
 * amplitudes at once. Costs are in units of twice the negative log probability.
 */
export class HillClimb {
  private parameters: Parameter[] = [];
  private readonly synthesis: Synthesis;
  private readonly equations: NormalEquations;
  private readonly precision: Float64Array;
  private readonly before: Float64Array;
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
    this.before = new Float64Array(possible.length);
    this.equations = new NormalEquations(possible.length, this.precision, this.synthesis.residual);
  }

  /** Returns the cost that it reached. */
  climb({ strayError, maxSteps, tolerance }: Stage): number {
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
    equations.settle();
    return cost;
  }

  /** After a climb: about how much lower the cost is with this phrase command than it would be without it. */
  worthOfPresent({ amplitude }: FreePhrase): number {
    return (
      amplitude.value ** 2 / this.equations.variance(amplitude) - (amplitude.usual / amplitude.spread) ** 2
    );
  }

  /** The same for a command that is not in the model. It is left at its best amplitude. */
  worthOfAbsent(phrase: FreePhrase): number {
    const { amplitude } = phrase;
    this.synthesis.differentiatePhrase(phrase);
    const { descent, curvature } = this.equations.evidenceFor(amplitude);
    const priorPrecision = 1 / amplitude.spread ** 2;
    const best = Math.max(0, (descent + priorPrecision * amplitude.usual) / (curvature + priorPrecision));
    amplitude.value = best;
    return best ** 2 * (curvature + priorPrecision) - priorPrecision * amplitude.usual ** 2;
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
    const { parameters, precision } = this;
    const { weight, trusted } = this.observations;
    const { residual } = this.synthesis;
    this.synthesis.run(this.commands);
    let cost = 0;
    for (let i = 0; i < residual.length; i++) {
      const square = residual[i] * residual[i];
      const belief = trusted[i] ? 1 : 1 / (1 + square / (strayError * strayError));
      const share = (weight[i] * belief) / (FRAME_ERROR * FRAME_ERROR);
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
