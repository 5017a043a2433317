import type { Span } from '../../corpus/schema';
import { clamp } from '../../numbers';
import { lengthS, STEP_S } from '../script';

/** Both components are curves of the fourth order. */
export const COEFFICIENTS = 5;

/** Equation 1's polynomials at a frame, with the span's time scaled to run from 0 to 1. */
export function bezierBasis(span: Span, frame: number): number[] {
  const t = clamp((frame * STEP_S - span.startS) / lengthS(span), 0, 1);
  const u = 1 - t;
  return [u ** 4, 4 * t * u ** 3, 6 * t * t * u * u, 4 * t ** 3 * u, t ** 4];
}

export function bezierValue(coefficients: number[], span: Span, frame: number): number {
  return bezierBasis(span, frame).reduce((total, weight, n) => total + weight * coefficients[n], 0);
}
