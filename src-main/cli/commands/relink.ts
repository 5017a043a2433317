import { dirname } from 'node:path';
import type { Command } from 'commander';
import { audioPath } from '../../audio/audio-reference';
import { acceptChangedAudio, relinkAudio } from '../../audio/relink';
import { forEachItem } from '../../job';
import { jobsOption } from '../options';
import { counted, printProblems } from '../output';
import { withCorpus } from '../with-corpus';

export function register(program: Command): void {
  program
    .command('relink')
    .description('find moved or renamed audio by its content')
    .argument('<CORPUS>')
    .argument('[FOLDER]', 'where to look (default: the folder that holds the corpus)')
    .option('--accept-changed', 'take changed audio as it now is: labels stay, and automatic ones are redone')
    .addOption(jobsOption())
    .action(
      (path: string, searched: string | undefined, options: { acceptChanged?: boolean; jobs?: number }) =>
        withCorpus(path, options, async (corpus, job) => {
          const { folder, runner } = corpus;
          const { relinked, stillLost } = await relinkAudio(corpus, searched ?? dirname(folder.root), job);
          const toAccept = stillLost.filter(({ state }) => options.acceptChanged && state === 'changed');
          const refused = await forEachItem(
            toAccept,
            { job, workers: runner.size, fileOf: ({ id }) => folder.fileOf(id) },
            ({ id }) => acceptChangedAudio(corpus, id),
          );
          const lost = stillLost
            .filter(({ state }) => !options.acceptChanged || state === 'missing')
            .map(({ id, audio, state }) => ({
              file: audioPath(folder.root, audio),
              cause: `the audio of "${id}" is ${state}`,
            }));
          printProblems([...refused, ...lost]);
          console.log(
            `Relinked ${counted(relinked, 'utterance')}; accepted ${toAccept.length - refused.length} changed.`,
          );
        }),
    );
}
