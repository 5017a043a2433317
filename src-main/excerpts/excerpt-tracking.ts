import { framesWithin } from '@core/corpus/corrections';
import type { CorpusSettings, Span, Utterance } from '@core/corpus/schema';
import { isTimed, overlaps, syllableSpan, utteranceDurationS } from '@core/corpus/utterance';
import { frameCountOf, type PitchOptions } from '@core/pitch/options';
import { pitchOptionsFor } from '@core/pitch/utterance-options';

/** More than the tracker reads beyond a span. */
const LABEL_MARGIN_S = 5;

/** All that a worker must know of the labels to track a span, so that it need not read them. */
export interface ExcerptTracking {
  options: PitchOptions;
  frames: { first: number; end: number };
}

/** The frames of a span on the utterance's own grid, with the speaker's range and the hints of nearby labels. */
export function excerptTracking(utterance: Utterance, settings: CorpusSettings, span: Span): ExcerptTracking {
  const around = { startS: span.startS - LABEL_MARGIN_S, endS: span.endS + LABEL_MARGIN_S };
  const syllables = utterance.syllables.filter((it) => isTimed(it) && overlaps(syllableSpan(it), around));
  const options = pitchOptionsFor({ ...utterance, syllables }, settings);
  const frameCount =
    utterance.pitch?.f0Hz.length ?? frameCountOf(utteranceDurationS(utterance), options.stepS);
  return { options, frames: framesWithin(span, options.stepS, frameCount) };
}
