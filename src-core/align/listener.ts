import type { Span } from '../corpus/schema';
import type { Scorer } from './acoustics/scorer';
import type { AlignerModel } from './model';

/** A model and a recording, which is heard span by span so that its length does not matter. */
export interface Listener {
  model: AlignerModel;
  durationS: number;
  hear(span: Span): Promise<Scorer>;
}

/** The most that is heard at once. */
export const LONGEST_PIECE_S = 30;
