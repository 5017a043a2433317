import { EnvelopeMatrix } from './envelope-matrix';
import type { Parameter } from './parameter';

/** A spring this much stiffer than a parameter's prior holds it at a bound. */
const STIFFNESS = 1e6;
const TOUCHING = 1e-5;
const MAX_SOLVES = 3;

/** The Gauss-Newton approximation of the cost around the parameters' present values, and its bounded minimum. */
export class NormalEquations {
  private parameters: readonly Parameter[] = [];
  private readonly curvature: EnvelopeMatrix;
  /** Minus half the gradient. */
  private readonly descent: Float64Array;
  private readonly factor: EnvelopeMatrix;
  private readonly step: Float64Array;
  private readonly weightedSlopes: Float64Array;
  /** -1 or 1 for a parameter held at its low or high bound. */
  private readonly held: Int8Array;
  /** 1 for a time held against the one it follows. */
  private readonly tied: Uint8Array;

  /** `precision` and `residual` have a value for each observation, and are read again by each call. */
  constructor(
    capacity: number,
    private readonly precision: Float64Array,
    private readonly residual: Float64Array,
  ) {
    this.curvature = new EnvelopeMatrix(capacity);
    this.factor = new EnvelopeMatrix(capacity);
    this.descent = new Float64Array(capacity);
    this.step = new Float64Array(capacity);
    this.held = new Int8Array(capacity);
    this.tied = new Uint8Array(capacity);
    this.weightedSlopes = new Float64Array(residual.length);
  }

  build(parameters: readonly Parameter[]): void {
    const { curvature, descent } = this;
    this.parameters = parameters;
    curvature.size = parameters.length;
    for (let i = 0; i < parameters.length; i++) {
      const it = parameters[i];
      const priorPrecision = 1 / (it.spread * it.spread);
      descent[i] = this.weigh(it) + priorPrecision * (it.usual - it.value);
      const mustReach = it.follows ? it.follows.index : i;
      let first = 0;
      while (first < mustReach && parameters[first].end <= it.first) first++;
      curvature.firstColumn[i] = first;
      const row = i * curvature.capacity;
      for (let j = first; j <= i; j++) curvature.values[row + j] = this.product(it, parameters[j]);
      curvature.values[row + i] += priorPrecision;
    }
  }

  /** The change in each parameter. `damping` shortens it, in proportion to the spread of the priors. */
  boundedStep(damping: number): Float64Array {
    this.holdWhatPushesOutwards();
    for (let solves = 0; solves < MAX_SOLVES; solves++) {
      this.factoriseHeld(damping);
      this.factor.solve(this.step);
      if (!this.holdWhatLeaves()) break;
    }
    return this.step;
  }

  /** Readies `variance` and `evidenceFor`, for a fit that has reached its minimum. */
  settle(): void {
    this.holdWhatPushesOutwards();
    this.factoriseHeld(0);
  }

  variance({ index }: Parameter): number {
    this.step.fill(0);
    this.step[index] = 1;
    return this.factor.whiten(this.step);
  }

  /** For a new amplitude a, the error changes by `curvature` a² - 2 `descent` a, once the others have adjusted. */
  evidenceFor(candidate: Parameter): { descent: number; curvature: number } {
    const { parameters, step } = this;
    const descent = this.weigh(candidate);
    for (let j = 0; j < parameters.length; j++) step[j] = this.product(candidate, parameters[j]);
    return { descent, curvature: this.product(candidate, candidate) - this.factor.whiten(step) };
  }

  /** Readies `product` for this parameter, and returns its product with the residual. */
  private weigh({ slopes, first, end }: Parameter): number {
    const { weightedSlopes, precision, residual } = this;
    let total = 0;
    for (let i = first; i < end; i++) {
      weightedSlopes[i] = slopes[i] * precision[i];
      total += weightedSlopes[i] * residual[i];
    }
    return total;
  }

  private product(weighed: Parameter, other: Parameter): number {
    const { weightedSlopes } = this;
    const { slopes } = other;
    const end = Math.min(weighed.end, other.end);
    let total = 0;
    for (let i = Math.max(weighed.first, other.first); i < end; i++) total += weightedSlopes[i] * slopes[i];
    return total;
  }

  private holdWhatPushesOutwards(): void {
    const { parameters, descent, held, tied } = this;
    for (let i = 0; i < parameters.length; i++) {
      const { value, low, high, follows, gapS } = parameters[i];
      if (descent[i] <= 0) held[i] = value - low < TOUCHING ? -1 : 0;
      else held[i] = high - value < TOUCHING ? 1 : 0;
      const touches = follows !== null && value - follows.value - gapS < TOUCHING;
      tied[i] = touches && descent[i] < descent[follows.index] ? 1 : 0;
    }
  }

  /** Returns whether the step broke any further bound. */
  private holdWhatLeaves(): boolean {
    const { parameters, step, held, tied } = this;
    let found = false;
    for (let i = 0; i < parameters.length; i++) {
      const { value, low, high, follows, gapS } = parameters[i];
      const next = value + step[i];
      if (held[i] === 0 && (next < low - TOUCHING || next > high + TOUCHING)) {
        held[i] = next < low ? -1 : 1;
        found = true;
      }
      if (tied[i] === 0 && follows && next < follows.value + step[follows.index] + gapS - TOUCHING) {
        tied[i] = 1;
        found = true;
      }
    }
    return found;
  }

  /** Leaves the right-hand side in `step`. */
  private factoriseHeld(damping: number): void {
    const { parameters, factor, step, held, tied } = this;
    factor.copyFrom(this.curvature);
    for (let i = 0; i < parameters.length; i++) {
      const { value, spread, low, high, follows, gapS } = parameters[i];
      const spring = STIFFNESS / (spread * spread);
      step[i] = this.descent[i];
      factor.add(i, i, damping / (spread * spread));
      if (held[i] !== 0) {
        factor.add(i, i, spring);
        step[i] += spring * ((held[i] < 0 ? low : high) - value);
      }
      if (tied[i] !== 0 && follows) {
        const pull = spring * (follows.value + gapS - value);
        factor.add(i, i, spring);
        factor.add(follows.index, follows.index, spring);
        factor.add(i, follows.index, -spring);
        step[i] += pull;
        step[follows.index] -= pull;
      }
    }
    factor.factorise();
  }
}
