import type { Status } from './schema';

/** What the corpus list shows and searches, without reading the utterance. */
export interface UtteranceSummary {
  id: string;
  /** Changes whenever the file does. */
  revision: string;
  speaker: string;
  status: Status;
  text: string;
  /** Numbered and spaced, as spoken: `ni2 hao3`. */
  pinyin: string;
  /** One character a syllable: the spoken tone's digit, or `-`. */
  tones: string;
  notes: string;
  durationS: number;
  doubtCount: number;
  /** The highest severity, or 0. */
  doubtSeverity: number;
  /** T1 and T3 syllables whose nucleus nobody has confirmed. */
  openFlatNuclei: number;
  /** Some analysis step is missing or out of date. */
  stale: boolean;
}
