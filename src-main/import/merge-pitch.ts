import { correctedF0Hz } from '@core/corpus/corrections';
import type { Utterance } from '@core/corpus/schema';
import { utteranceDurationS } from '@core/corpus/utterance';
import { InputError } from '@core/errors';
import { f0OnGrid } from '@core/formats/f0-grid';
import type { F0Point } from '@core/formats/tier';
import { roundTo } from '@core/numbers';
import { frameCountOf } from '@core/pitch/options';

const [LOWEST_F0_HZ, HIGHEST_F0_HZ] = [15, 5000];
const MAX_OVERRUN_S = 0.25;
const SAME_HZ = 0.006;

/** Refuses what cannot be this recording's F0 in Hz and seconds. */
export function checkF0(points: readonly F0Point[], durationS: number): void {
  const voiced = points.filter(({ hz }) => hz > 0);
  const odd = voiced.find(({ hz }) => hz < LOWEST_F0_HZ || hz > HIGHEST_F0_HZ);
  if (odd) throw new InputError(`its value ${odd.hz} at ${odd.timeS} s is not an F0 in Hz`);
  const late = voiced.find(({ timeS }) => timeS > durationS + MAX_OVERRUN_S);
  if (late)
    throw new InputError(`it has F0 at ${late.timeS} s, but the recording lasts ${roundTo(durationS, 3)} s`);
}

/**
 * Corrections stay on top, so an F0 that is already there keeps its grid. `pointStepS` is known for our
 * own exports.
 */
export function withF0(
  utterance: Utterance,
  points: readonly F0Point[],
  corpusStepS: number,
  pointStepS?: number,
): Utterance {
  const stepS = utterance.pitch?.stepS ?? pointStepS ?? corpusStepS;
  const count = utterance.pitch?.f0Hz.length ?? frameCountOf(utteranceDurationS(utterance), stepS);
  const f0Hz = Array.from(f0OnGrid(points, { firstS: 0, stepS, count }, pointStepS), (hz) => roundTo(hz, 4));
  // Our own export coming back must not cost the measured confidence.
  if (utterance.pitch && correctedF0Hz(utterance).every((hz, i) => Math.abs(hz - f0Hz[i]) < SAME_HZ))
    return utterance;
  return { ...utterance, pitch: { origin: 'imported', stepS, f0Hz, confidence: f0Hz.map(() => 1) } };
}
