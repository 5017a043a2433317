import type { Command } from 'commander';
import { hasDisplay, openInBrowser, runWindow } from '../launch-window';
import { portOption } from '../options';
import { serveWorkbench, type ServeOptions } from '../serve-workbench';

export function register(program: Command): void {
  program
    .command('open')
    .description('open the workbench in a window, or in a browser where there can be no window')
    .argument('[FOLDER]', 'a corpus, or an empty folder for a new one')
    .addOption(portOption())
    .action(async (folder: string | undefined, options: ServeOptions) => {
      const obstacle = await runWindow(folder);
      if (obstacle === null) return;
      console.error(`No desktop window: ${obstacle}. Serving the same workbench to a browser.`);
      await serveWorkbench(folder, options, (url, host) => {
        if (hasDisplay()) openInBrowser(url, host.home.root);
      });
    });
}
