import { syllableErrorsSt } from '@core/commands/contour';
import type { Utterance } from '@core/corpus/schema';
import { syllableSpan } from '@core/corpus/utterance';
import { fromSemitones } from '@core/numbers';
import { fixed } from '../../../i18n/format';
import { multiplesWithin } from '../../axis';
import {
  boxOf,
  fillBox,
  horizontalLine,
  isCoarse,
  syllablesInView,
  verticalLine,
  write,
  writeWithin,
  type Surface,
} from '../paint';
import { toneColour } from '../palette';
import { gridStepSt, yOfHz, type PitchScale } from './scale';

/** An error from this size up is written in the colour of a warning. */
const POOR_FIT_ST = 1;

/** The semitone grid, and each syllable's edges and nucleus. */
export function drawBackdrop(surface: Surface, scale: PitchScale, utterance: Utterance): void {
  const { axis, heightPx, palette } = surface;
  for (const semitones of multiplesWithin(scale.lowSt + 1, scale.highSt - 1, gridStepSt(scale))) {
    const y = yOfHz(scale, fromSemitones(semitones));
    horizontalLine(surface, y, { colour: palette.grid });
    write(surface, `${fixed(semitones, 0)} st`, axis.widthPx - 4, y, {
      colour: palette.muted,
      sizePx: 10,
      align: 'right',
    });
  }
  if (isCoarse(axis)) return;
  for (const { start, end, nucleus, reading } of syllablesInView(utterance, axis)) {
    if (nucleus?.span)
      fillBox(surface, boxOf(axis, nucleus.span, 0, heightPx), toneColour(palette, reading.tone), 0.09);
    for (const { timeS } of [start, end]) verticalLine(surface, timeS, { colour: palette.grid });
  }
}

/** The model's error in each syllable, in semitones, along the bottom. */
export function drawErrors(surface: Surface, utterance: Utterance, f0Hz: Float64Array): void {
  const { axis, heightPx, palette } = surface;
  const errorsSt = syllableErrorsSt(utterance, axis, f0Hz);
  for (const syllable of syllablesInView(utterance, axis)) {
    const errorSt = errorsSt.get(syllable.id);
    if (errorSt === undefined) continue;
    const colour = errorSt >= POOR_FIT_ST ? palette.danger : palette.muted;
    writeWithin(surface, errorSt.toFixed(1), syllableSpan(syllable), heightPx - 8, { colour, sizePx: 10 });
  }
}
