import { boundaryCues } from './acoustics/boundary-cues';
import { Scorer } from './acoustics/scorer';
import { boundaryClassOf, candidateProbabilities, cueWeights, type BoundaryClass } from './landmarks';
import { roughLayout, timeAt, type Excerpt, type Layout } from './layout';
import type { AlignerModel, Effects } from './model';
import { chooseEdges } from './search/choose-edges';
import { edgePosteriors, tempoOf } from './search/edge-posteriors';

/** A boundary whose exact place is still to be chosen. */
export interface OpenEdge extends BoundaryClass {
  /** Among the layout's edges. */
  index: number;
  firstFrame: number;
  cues: Float32Array;
}

export interface Proposal {
  layout: Layout;
  open: OpenEdge[];
}

/** The whole method: a rough search, then the evidence around each boundary, then the choice. */
export function alignExcerpt(
  excerpt: Excerpt,
  model: AlignerModel,
  scorer: Scorer = new Scorer(model.acoustics, excerpt.features),
): Layout {
  return decideEdges(excerpt, proposeEdges(excerpt, model, scorer), model.boundaries);
}

export function proposeEdges(
  excerpt: Excerpt,
  { acoustics, durations }: AlignerModel,
  scorer: Scorer = new Scorer(acoustics, excerpt.features),
): Proposal {
  const layout = roughLayout(excerpt, scorer);
  const { units, edges } = layout;
  const frames = edges.map(({ frame }) => frame);
  const tempo = tempoOf(durations, units, frames);
  const open: OpenEdge[] = [];
  let first = 0;
  edges.forEach(({ source }, last) => {
    if (source === 'search') return;
    if (last - first > 1) {
      const stretch = units
        .slice(first, last)
        .map((it) => (it.kind === 'pause' ? { ...it, states: [it.states[0]] } : it));
      edgePosteriors(stretch, frames.slice(first, last + 1), { scorer, durations, tempo }).forEach(
        (candidates, i) => {
          open.push({
            ...boundaryClassOf(stretch[i], stretch[i + 1]),
            index: first + i + 1,
            firstFrame: candidates.firstFrame,
            cues: boundaryCues(excerpt.features, candidates),
          });
        },
      );
    }
    first = last;
  });
  return { layout, open };
}

export function decideEdges(excerpt: Excerpt, { layout, open }: Proposal, learned: Effects): Layout {
  const chosen = chooseEdges(
    open.map((edge) => ({
      firstFrame: edge.firstFrame,
      probabilities: candidateProbabilities(edge.cues, cueWeights(edge, learned)),
    })),
  );
  const edges = [...layout.edges];
  chosen.forEach(({ frame, confidence }, i) => {
    edges[open[i].index] = { timeS: timeAt(excerpt, frame), frame, source: 'search', confidence };
  });
  return { units: layout.units, edges };
}
