import { safeFileStem } from '@core/corpus/file-name';
import type { Span, Utterance } from '@core/corpus/schema';
import { utteranceDurationS } from '@core/corpus/utterance';
import { InputError } from '@core/errors';
import type { Recording } from '@core/pitch/track-spans';
import { readUtteranceAudio } from '../audio/utterance-audio';
import { CorpusFolder, type StoredUtterance } from '../store/corpus-folder';

export interface UtteranceAddress {
  root: string;
  id: string;
}

export interface ExcerptAddress extends UtteranceAddress {
  span: Span;
}

export interface OpenUtterance extends Recording {
  folder: CorpusFolder;
  utterance: Utterance;
  /** Names the samples, for caches: it changes when they do. */
  audioKey: string;
}

let last: (StoredUtterance & { file: string }) | undefined;

/** The saved utterance with its sound. The last one is remembered, since scrolling asks for it again and again. */
export function openUtterance({ root, id }: UtteranceAddress): OpenUtterance {
  const folder = new CorpusFolder(root);
  const file = folder.fileOf(id);
  const revision = folder.revisionOfStem(safeFileStem(id));
  if (revision === null) throw new InputError(`${root}: there is no utterance "${id}"`);
  if (last?.file !== file || last.revision !== revision) last = { file, ...folder.readStored(id) };
  const { utterance } = last;
  const { sha256, channel, firstSample, sampleCount } = utterance.audio;
  return {
    folder,
    utterance,
    audioKey: `${sha256}-${channel}-${firstSample}-${sampleCount}`,
    durationS: utteranceDurationS(utterance),
    read: (span) => readUtteranceAudio(folder, utterance.audio, span),
  };
}
