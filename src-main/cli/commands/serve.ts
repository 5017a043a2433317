import type { Command } from 'commander';
import { jobsOption, portOption } from '../options';
import { serveWorkbench, type ServeOptions } from '../serve-workbench';

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the workbench to a browser on this machine, and print its link')
    .argument('[FOLDER]', 'a corpus, or an empty folder for a new one')
    .addOption(portOption())
    .addOption(jobsOption())
    .action((folder: string | undefined, options: ServeOptions) => serveWorkbench(folder, options));
}
