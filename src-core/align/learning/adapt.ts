import { Scorer } from '../acoustics/scorer';
import type { Excerpt, Layout } from '../layout';
import type { AlignerModel } from '../model';
import { alignExcerpt } from '../refine';
import { judgeFit } from '../transcript-fit';
import { estimateAcoustics, visitsOf, type Heard } from './estimate-acoustics';
import { estimateDurations, hasAudibleStart } from './estimate-durations';

/** An excerpt as one model aligned it. */
export interface Aligned extends Heard {
  layout: Layout;
  /** How well its transcript fits, from 0 to 1. */
  score: number;
  fits: boolean;
}

export function aligned(excerpt: Excerpt, model: AlignerModel): Aligned {
  const { features } = excerpt;
  const scorer = new Scorer(model.acoustics, features);
  const layout = alignExcerpt(excerpt, model, scorer);
  const { score, fits } = judgeFit(layout, scorer, model.durations);
  return { features, layout, score, fits, visits: visitsOf(layout, features, scorer), weight: 1 };
}

export function withoutAnchors(excerpt: Excerpt): Excerpt {
  return { ...excerpt, anchors: excerpt.anchors.map(() => ({})) };
}

/** The prior's sounds and lengths, moved towards the corpus: its `marked` part and the part that it aligned itself. */
export function adapted(
  prior: AlignerModel,
  unmarked: readonly Aligned[],
  marked: readonly Aligned[] = [],
): AlignerModel {
  const layoutsOf = (part: readonly Aligned[]): Layout[] => part.map(({ layout }) => layout);
  const durations = estimateDurations(prior.durations, layoutsOf(unmarked), hasAudibleStart);
  return {
    ...prior,
    acoustics: estimateAcoustics(prior.acoustics, [...unmarked, ...marked]),
    durations: estimateDurations(durations, layoutsOf(marked), () => true),
  };
}
