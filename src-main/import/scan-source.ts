import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { compareIds } from '@core/corpus/settings';
import { InputError, type Problem } from '@core/errors';
import { AUDIO_EXTENSIONS } from '../audio/audio-file';
import { CorpusFolder, UTTERANCES_FOLDER } from '../store/corpus-folder';
import { causeOf, naming } from '../store/file-errors';

const MAX_SOURCE_FILES = 1_000_000;

const TEXT_EXTENSIONS =
  /\.(textgrid|interval|pitchtier|pitch|f0|f0_ascii|pac|lab|rec|mlf|trn|txt|text|csv|tsv|psv|list)$/i;
const KALDI_NAMES = /^(text|utt2spk|wav\.scp)$/i;
const NOT_DATA =
  /^(\.|~\$|__MACOSX$|node_modules$|split-(tables|textgrid|hts|numpy|pac)$|edited-\d{17}$)|^(readme|licen[cs]es?|copying|changelog)(\.(txt|md))?$/i;
const CORPUS_PARTS = [UTTERANCES_FOLDER, 'cache', 'exports', 'imports', 'set-aside', 'splits'];
const ADVICE: [RegExp, string][] = [
  [/\.(xlsx?|ods|numbers)$/i, 'a spreadsheet is not read; save it as CSV'],
  [/\.(docx?|odt|rtf)$/i, 'a document is not read; save it as plain text'],
  [/\.(m4a|aac|aiff?|wma|amr|sph|pcm)$/i, 'this kind of audio is not read; convert it to WAV or FLAC'],
  [/^segments$/, 'Kaldi segments are not read; import the whole recordings and split them'],
];

export interface SourceFiles {
  recordings: string[];
  others: string[];
  warnings: Problem[];
  problems: Problem[];
}

/** The files worth reading under `source`, in a fixed order. Links are followed once; corpora are passed over. */
export function scanSource(source: string, heartbeat: () => void): SourceFiles {
  const found: SourceFiles = { recordings: [], others: [], warnings: [], problems: [] };
  const seen = new Set<string>();
  let visited = 0;

  const visit = (path: string, name: string): void => {
    const stats = statSync(path);
    const isAudio = AUDIO_EXTENSIONS.includes(extname(name).toLowerCase());
    if (stats.isDirectory() || isAudio) {
      // A link with another name is another recording; one with the same name is a second listing of it.
      const identity = `${realpathSync(path)}\0${isAudio ? name : ''}`;
      if (seen.has(identity)) return;
      seen.add(identity);
    }
    const advice = ADVICE.find(([pattern]) => pattern.test(name))?.[1];
    if (stats.isDirectory()) visitFolder(path);
    else if (isAudio) found.recordings.push(path);
    else if (TEXT_EXTENSIONS.test(name) || KALDI_NAMES.test(name)) found.others.push(path);
    else if (advice) found.warnings.push({ file: path, cause: advice });
  };

  const visitFolder = (folder: string): void => {
    const isCorpus = CorpusFolder.isCorpus(folder);
    if (isCorpus && folder !== source) return;
    heartbeat();
    for (const name of readdirSync(folder).sort(compareIds)) {
      if (NOT_DATA.test(name) || (isCorpus && CORPUS_PARTS.includes(name))) continue;
      if (++visited > MAX_SOURCE_FILES) return;
      try {
        visit(join(folder, name), name);
      } catch (error) {
        found.problems.push({ file: join(folder, name), cause: causeOf(error) });
      }
    }
  };

  naming(source, () => {
    visit(source, basename(source));
    if (visited > MAX_SOURCE_FILES)
      throw new InputError(`it holds more than the limit of ${MAX_SOURCE_FILES} files`);
  });
  return found;
}
