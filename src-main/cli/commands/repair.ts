import type { Command } from 'commander';
import { setAsideDamaged } from '../../store/damaged-files';
import { counted, printable, printProblems } from '../output';
import { withCorpus } from '../with-corpus';

export function register(program: Command): void {
  program
    .command('repair')
    .description('move damaged utterance files into set-aside/, and restore their last good versions')
    .argument('<CORPUS>')
    .action((path: string) =>
      withCorpus(path, {}, async ({ folder, index }) => {
        const unreadable = index.unreadable();
        const damaged = unreadable.filter(({ kind }) => kind === 'damaged');
        for (const { id, file, cause, lastGoodAt } of damaged) {
          setAsideDamaged(folder, id, lastGoodAt !== null);
          const outcome = lastGoodAt ? `restored the version of ${lastGoodAt}` : 'no earlier version is kept';
          console.log(printable(`${file}: ${cause}. Set aside; ${outcome}.`));
        }
        printProblems(unreadable.filter(({ kind }) => kind === 'newer'));
        await index.refresh();
        console.log(`${counted(damaged.length, 'damaged file')}.`);
      }),
    );
}
