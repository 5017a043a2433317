import type { Span, Utterance } from '@core/corpus/schema';
import { CorpusFolder } from '../store/corpus-folder';
import { openRecording, type OpenRecording } from './open-recording';

export interface UtteranceAddress {
  root: string;
  id: string;
}

export interface ExcerptAddress extends UtteranceAddress {
  span: Span;
}

export interface OpenUtterance extends OpenRecording {
  utterance: Utterance;
}

/** The saved utterance with its sound. */
export function openUtterance({ root, id }: UtteranceAddress): OpenUtterance {
  const { utterance } = new CorpusFolder(root).readRecent(id);
  return { ...openRecording({ root, audio: utterance.audio }), utterance };
}
