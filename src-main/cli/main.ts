#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '@core/errors';
import { productVersion } from '../resources';
import { errorCode, explain } from '../store/file-errors';
import { EXIT_FAILED, EXIT_USAGE, printable } from './output';

const commands = import.meta.glob<{ register(program: Command): void }>('./commands/*.ts');

async function main(): Promise<void> {
  const program = new Command('tonewright')
    .description('Turn Mandarin recordings into a labelled intonation corpus.')
    .version(productVersion())
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  // Loading only the command that was asked for keeps start-up short.
  const named = commands[`./commands/${process.argv[2]}.ts`];
  for (const load of named ? [named] : Object.values(commands)) (await load()).register(program);
  await program.parseAsync();
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    return;
  }
  const expected = error instanceof InputError || errorCode(error);
  console.error(expected ? `error: ${printable(explain(error))}` : error);
  process.exitCode = EXIT_FAILED;
});
