import type { Problem } from '@core/errors';

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

const BAR_WIDTH = 30;
const REDRAW_MS = 100;

/** Names and labels come from users' files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function printWarnings(warnings: readonly Problem[]): void {
  for (const { file, cause } of warnings) console.error(printable(`warning: ${file}: ${cause}`));
}

/** Any problem makes the command exit with 1. */
export function printProblems(problems: readonly Problem[]): void {
  for (const { file, cause } of problems) console.error(printable(`error: ${file}: ${cause}`));
  if (problems.length > 0) process.exitCode = EXIT_FAILED;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Draws on stderr, and only on a terminal. The bar clears itself when full. */
export function progressBar(): (done: number, total: number) => void {
  let drawnAtMs = 0;
  return (done, total) => {
    if (!process.stderr.isTTY || (done < total && Date.now() - drawnAtMs < REDRAW_MS)) return;
    drawnAtMs = Date.now();
    const bar =
      done < total ? `[${'#'.repeat((BAR_WIDTH * done) / total).padEnd(BAR_WIDTH)}] ${done}/${total}` : '';
    process.stderr.write(`\r\u001b[K${bar}`);
  };
}
