import type { Grid } from '../../commands/contour';
import { correctedF0Hz, framesWithin } from '../../corpus/corrections';
import type { Utterance } from '../../corpus/schema';
import { roundTo } from '../../numbers';
import { f0OnGrid } from '../f0-grid';
import type { F0Point } from '../tier';
import { NotReadyError } from './phones';

/** The corrected F0 at its stored frames. */
export function f0Points(utterance: Utterance): F0Point[] {
  const stepS = utterance.pitch?.stepS ?? 0;
  return Array.from(correctedF0Hz(utterance), (hz, frame) => ({ timeS: roundTo(frame * stepS, 6), hz }));
}

export function f0Frames(utterance: Utterance, grid: Grid): Float64Array {
  if (!utterance.pitch) throw new NotReadyError('its F0 is not measured yet');
  return f0OnGrid(f0Points(utterance), grid, utterance.pitch.stepS);
}

/** 1 in the frames that lie within a nucleus. The grid starts at 0. */
export function nucleusMask({ syllables }: Utterance, { stepS, count }: Grid): Uint8Array {
  const mask = new Uint8Array(count);
  for (const { nucleus } of syllables) {
    if (!nucleus?.span) continue;
    const { first, end } = framesWithin(nucleus.span, stepS, count);
    mask.fill(1, first, end);
  }
  return mask;
}
