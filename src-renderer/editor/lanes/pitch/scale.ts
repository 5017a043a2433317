import type { Utterance } from '@core/corpus/schema';
import { fromSemitones, toSemitones } from '@core/numbers';

const MARGIN_ST = 1.5;
const LEAST_RANGE_ST = 16;
/** Ends are rounded to this, so that the scale holds still under small edits. */
const ROUNDING_ST = 2;
const WITHOUT_F0_HZ = [75, 400];

/** In semitones above 100 Hz. */
export interface PitchScale {
  lowSt: number;
  highSt: number;
  heightPx: number;
}

/** Takes in the whole utterance, whatever is in view. `extraSt` is added on both sides. */
export function pitchRange(utterance: Utterance, extraSt: number): Omit<PitchScale, 'heightPx'> {
  let lowHz = utterance.baseline?.hz ?? Infinity;
  let highHz = 0;
  for (const values of [utterance.pitch?.f0Hz ?? [], ...utterance.corrections.map((run) => run.f0Hz)]) {
    for (const hz of values) {
      if (hz > 0 && hz < lowHz) lowHz = hz;
      if (hz > highHz) highHz = hz;
    }
  }
  if (highHz === 0) [lowHz, highHz] = WITHOUT_F0_HZ;
  const rangeSt = toSemitones(highHz, lowHz);
  const marginSt = Math.max(MARGIN_ST, (LEAST_RANGE_ST - rangeSt) / 2) + extraSt;
  return {
    lowSt: ROUNDING_ST * Math.floor((toSemitones(lowHz) - marginSt) / ROUNDING_ST),
    highSt: ROUNDING_ST * Math.ceil((toSemitones(highHz) + marginSt) / ROUNDING_ST),
  };
}

/** NaN for an unvoiced frame. */
export function yOfHz({ lowSt, highSt, heightPx }: PitchScale, hz: number): number {
  return hz > 0 ? ((highSt - toSemitones(hz)) / (highSt - lowSt)) * heightPx : NaN;
}

export function hzAtY({ lowSt, highSt, heightPx }: PitchScale, y: number): number {
  return fromSemitones(highSt - (y / heightPx) * (highSt - lowSt));
}

/** A step that divides the octave and leaves room for a label. */
export function gridStepSt({ lowSt, highSt, heightPx }: PitchScale): number {
  const labelPx = 22;
  return [1, 2, 4, 6, 12].find((stepSt) => (stepSt * heightPx) / (highSt - lowSt) >= labelPx) ?? 24;
}
