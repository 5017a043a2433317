import type { AudioReference } from '@core/corpus/schema';
import { utteranceDurationS } from '@core/corpus/utterance';
import type { Recording } from '@core/pitch/track-spans';
import { readUtteranceAudio } from '../audio/utterance-audio';
import { CorpusFolder } from '../store/corpus-folder';

/** An utterance's sound without its labels, which for an hour of speech are costly to read. */
export interface RecordingAddress {
  root: string;
  audio: AudioReference;
}

export interface OpenRecording extends Recording {
  folder: CorpusFolder;
  audio: AudioReference;
  /** Names the samples, for caches: it changes when they do. */
  audioKey: string;
}

export function openRecording({ root, audio }: RecordingAddress): OpenRecording {
  const folder = new CorpusFolder(root);
  return {
    folder,
    audio,
    audioKey: `${audio.sha256}-${audio.channel}-${audio.firstSample}-${audio.sampleCount}`,
    durationS: utteranceDurationS({ audio }),
    read: (span) => readUtteranceAudio(folder, audio, span),
  };
}
