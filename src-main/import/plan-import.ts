import { resolve } from 'node:path';
import { InputError } from '@core/errors';
import { groupBy } from '@core/formats/group-by';
import { wasSplit } from '../alignment/split-record';
import { audioPath } from '../audio/audio-reference';
import type { CorpusFolder } from '../store/corpus-folder';
import { assignIds, type KnownRecording } from './assign-ids';
import { inferSpeakers } from './infer-speakers';
import { foldedName, stemOf } from './names';
import { pairFiles } from './pair-files';
import type { ImportPlan, RecordingPlan } from './plan';
import { RecordingFinder } from './recording-finder';
import { scanSource } from './scan-source';

/**
 * Finds the files under `sourcePath`, gives each recording its id, and pairs the rest with them. It writes
 * nothing.
 */
export async function planImport(
  folder: CorpusFolder,
  sourcePath: string,
  { encoding, heartbeat }: { encoding?: string; heartbeat(): void },
): Promise<ImportPlan> {
  const source = resolve(sourcePath);
  const files = scanSource(source, heartbeat);
  if (files.recordings.length + files.others.length + files.warnings.length + files.problems.length === 0) {
    throw new InputError(`${sourcePath}: it holds no recordings, transcripts or labels`);
  }
  const known = knownRecordings(folder, heartbeat);
  const identified = await assignIds(files.recordings, known, heartbeat);
  const speakers = inferSpeakers(source, files.recordings);
  const blank = (id: string, path: string, inSource: boolean): RecordingPlan => ({
    id,
    path,
    inSource,
    speaker: inSource ? speakers.get(path) : undefined,
    sidecars: [],
    transcripts: [],
    labels: [],
  });

  // A recording that was split is paired too, so that its transcript is not taken for a stray.
  const isWhole = (id: string | null): id is string =>
    id !== null && (folder.has(id) || !wasSplit(folder, id));
  const own = identified.map(({ id, path }) => blank(isWhole(id) ? id : '', path, true));
  const ownIds = new Set(own.map(({ id }) => id));
  const others = known.filter(({ id }) => !ownIds.has(id));
  const ownStems = new Set(own.filter(({ id }) => id).map(({ path }) => foldedName(stemOf(path))));
  // Where two sources number their files alike, a spare transcript in one is not meant for the other.
  const reusesNames = others.some(({ path }) => ownStems.has(foldedName(stemOf(path))));
  // The pieces of a split recording answer to their ids alone.
  const byPath = groupBy(known, ({ path }) => path);
  const earlier = reusesNames
    ? []
    : others.map(({ id, path }) => blank(id, byPath.get(path)?.length === 1 ? path : '', false));

  const notes = { unpaired: [], warnings: files.warnings, problems: files.problems };
  pairFiles(files.others, { finder: new RecordingFinder(own, earlier), notes, encoding, heartbeat });
  const labelled = earlier.filter(
    (it) => it.speaker ?? it.sidecars.length + it.transcripts.length + it.labels.length > 0,
  );
  const whole = own.filter(({ id }) => id);
  return { ...notes, recordings: [...whole, ...labelled], splitCount: own.length - whole.length };
}

function knownRecordings(folder: CorpusFolder, heartbeat: () => void): KnownRecording[] {
  return folder
    .stems()
    .sort()
    .flatMap((stem) => {
      heartbeat();
      try {
        const { id, audio } = folder.readStem(stem).utterance;
        return [{ id, audio, path: audioPath(folder.root, audio) }];
      } catch {
        // The store refuses to replace a damaged file, and says so if a recording asks for its id.
        return [];
      }
    });
}
