import { concatenation } from './concatenation';
import { jema } from './jema';
import type { Method } from './method';
import { nucleusHmm } from './nucleus-hmm';
import { direct } from './nucleus-trees/direct';
import { oneStep, twoStep } from './nucleus-trees/two-step';
import type { MethodName } from './options';
import { rules } from './rules';

const METHODS = {
  rules,
  concatenation,
  'one-step': oneStep,
  'two-step': twoStep,
  direct,
  'nucleus-hmm': nucleusHmm,
  jema,
};

export type ParametersOf<Name extends MethodName> = ReturnType<(typeof METHODS)[Name]['train']>;

export function methodNamed(name: MethodName): Method<unknown> {
  return METHODS[name];
}
