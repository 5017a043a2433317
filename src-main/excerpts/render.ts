import { modelContour } from '@core/commands/contour';
import { correctedF0Hz, framesWithin } from '@core/corpus/corrections';
import type { Span } from '@core/corpus/schema';
import { InputError } from '@core/errors';
import { clamp, fromSemitones } from '@core/numbers';
import { hum } from '@core/signal/hum';
import { trackFrames } from '@core/pitch/track-spans';
import { resynthesize, type ResynthesisOptions } from '@core/signal/psola';
import { durationOf, type Sound } from '@core/signal/sound';
import { steadyTimeMap } from '@core/signal/time-map';
import type { OpenUtterance } from './open-utterance';
import { excerptTracking } from './excerpt-tracking';

export interface RenderOptions {
  voice: 'original' | 'hum' | 'resynthesis';
  /** The original voice keeps its own contour. */
  contour: 'corrected' | 'model';
  speed: number;
  shiftSt?: number;
}

/** Rendered beyond each end of the span and then cut off, so that its first and last periods are whole. */
const MARGIN_S = 0.1;

/** A span as the annotator asked to hear it. It lasts as long as the span's samples do, divided by the speed. */
export async function renderExcerpt(
  opened: OpenUtterance,
  span: Span,
  options: RenderOptions,
): Promise<Sound> {
  const { voice, speed } = options;
  if (voice === 'original' && speed === 1) return opened.read(span);
  const { sampleRateHz, sampleCount } = opened.utterance.audio;
  const sampleAt = (timeS: number): number => clamp(Math.round(timeS * sampleRateHz), 0, sampleCount);
  const padded = { startS: span.startS - MARGIN_S, endS: span.endS + MARGIN_S };
  const { startS, ...contours } = await contoursWithin(opened, padded, options);
  const skipped = Math.max(0, Math.round((sampleAt(span.startS) - sampleAt(startS)) / speed));
  const samples = new Float32Array(Math.round((sampleAt(span.endS) - sampleAt(span.startS)) / speed));
  let rendered: Sound;
  if (voice === 'hum') {
    const slowed = { stepS: contours.stepS / speed, f0Hz: contours.targetF0Hz };
    rendered = hum(slowed, sampleRateHz, skipped + samples.length);
  } else {
    const sound = await opened.read({ startS, endS: padded.endS });
    rendered = resynthesize(sound, { ...contours, timeMap: steadyTimeMap(durationOf(sound), speed) });
  }
  samples.set(rendered.samples.subarray(skipped, skipped + samples.length));
  return { samples, sampleRateHz };
}

/** The sound's own contour and the one to be heard, from the frame at `startS`. */
async function contoursWithin(
  opened: OpenUtterance,
  span: Span,
  { voice, contour, shiftSt = 0 }: RenderOptions,
): Promise<ResynthesisOptions & { startS: number }> {
  const { firstFrame, stepS, measuredHz, correctedHz } = await f0Within(opened, span);
  const startS = firstFrame * stepS;
  // A drawn contour is a wish: the periods that the sound really has are the measured ones.
  const sourceF0Hz = correctedHz.map((hz, frame) => hz && (measuredHz[frame] || hz));
  if (voice === 'original') return { startS, stepS, sourceF0Hz, targetF0Hz: sourceF0Hz };
  const grid = { firstS: startS, stepS, count: correctedHz.length };
  const wantedHz = contour === 'model' ? modelContour(opened.utterance, grid)?.f0Hz : correctedHz;
  if (!wantedHz) throw new InputError(`"${opened.utterance.id}" has no model contour yet: analyse it first`);
  const targetF0Hz = correctedHz.map((hz, frame) => hz && fromSemitones(shiftSt, wantedHz[frame]));
  return { startS, stepS, sourceF0Hz, targetF0Hz };
}

/** An utterance that is not analysed yet is tracked on the spot, so that it can be slowed down too. */
async function f0Within(
  opened: OpenUtterance,
  span: Span,
): Promise<{ firstFrame: number; stepS: number; measuredHz: ArrayLike<number>; correctedHz: Float64Array }> {
  const { utterance } = opened;
  if (!utterance.pitch) {
    const { frames, options } = excerptTracking(opened.utterance, opened.folder.readSettings(), span);
    const { stepS, f0Hz } = await trackFrames(opened, frames, options);
    const firstFrame = frames.first;
    return { firstFrame, stepS, measuredHz: f0Hz, correctedHz: Float64Array.from(f0Hz) };
  }
  const { stepS, f0Hz } = utterance.pitch;
  const { first, end } = framesWithin(span, stepS, f0Hz.length);
  const correctedHz = correctedF0Hz(utterance).subarray(first, end);
  return { firstFrame: first, stepS, measuredHz: f0Hz.slice(first, end), correctedHz };
}
