import { safeFileStem } from '@core/corpus/file-name';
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

let last: { file: string; revision: string | null; utterance: Utterance } | undefined;

/** The saved utterance with its sound. The last one is remembered, since scrolling asks for it again and again. */
export function openUtterance({ root, id }: UtteranceAddress): OpenUtterance {
  const folder = new CorpusFolder(root);
  const file = folder.fileOf(id);
  const revision = folder.revisionOfStem(safeFileStem(id));
  if (last?.file !== file || last.revision !== revision)
    last = { file, revision, utterance: folder.read(id) };
  return { ...openRecording({ root, audio: last.utterance.audio }), utterance: last.utterance };
}
