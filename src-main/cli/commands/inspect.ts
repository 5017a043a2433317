import type { Command } from 'commander';
import { InputError } from '@core/errors';
import { causeOf, errorCode } from '../../store/file-errors';
import { printProblems, printWarnings } from '../output';

export function register(program: Command): void {
  program
    .command('inspect')
    .description('print what Tonewright reads in an audio, label, F0 or transcript file, as JSON')
    .argument('<FILE>')
    .option('--encoding <NAME>', 'for text that is not Unicode, such as gb18030 or big5 (default: detected)')
    .action(async (file: string, { encoding }: { encoding?: string }) => {
      const { inspectFile } = await import('../../import/inspect-file');
      try {
        const content = await inspectFile(file, {
          encoding,
          warn: (cause) => printWarnings([{ file, cause }]),
        });
        console.log(JSON.stringify(content));
      } catch (error) {
        if (!(error instanceof InputError || errorCode(error))) throw error;
        printProblems([{ file, cause: causeOf(error) }]);
      }
    });
}
