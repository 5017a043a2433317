import { basename } from 'node:path';
import type { Command } from 'commander';
import { openCorpus } from '../../corpus';
import { CorpusFolder } from '../../store/corpus-folder';
import { mergeCorpora } from '../../team/merge-corpora';
import { jobsOption } from '../options';
import { counted, printProblems, printWarnings } from '../output';
import { withCorpus } from '../with-corpus';

export function register(program: Command): void {
  program
    .command('merge')
    .description(
      "bring another annotator's work into a corpus, label by label; conflicts go to the review queue",
    )
    .argument('<OURS>', 'the corpus that changes')
    .argument('<THEIRS>', 'their copy, which is only read')
    .option('--base <CORPUS>', 'the copy that both started from')
    .option('--dry-run', 'count, and change nothing')
    .addOption(jobsOption())
    .action(
      (ourPath: string, theirPath: string, options: { base?: string; dryRun?: boolean; jobs?: number }) =>
        withCorpus(ourPath, options, async (ours, job) => {
          const theirs = await openCorpus(CorpusFolder.open(theirPath), ours.runner);
          const base = options.base === undefined ? undefined : CorpusFolder.open(options.base);
          const dryRun = options.dryRun ?? false;
          const report = await mergeCorpora(
            ours,
            theirs,
            { base, dryRun, theirName: basename(theirs.folder.root) },
            job,
          );
          printWarnings(report.warnings);
          printProblems(report.problems);
          const counts = [counted(report.taken, 'label'), counted(report.added, 'new utterance')].join(
            ' and ',
          );
          console.log(
            `${dryRun ? 'Would take' : 'Took'} ${counts}; ${counted(report.conflicts, 'conflict')} for review.`,
          );
          if (!dryRun && report.taken > 0)
            console.error('Run tonewright analyze to redo what depends on them.');
        }),
    );
}
