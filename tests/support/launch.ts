// Free of vitest, so that benchmarks and scripts can use it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { findChromium } from '../../scripts/find-programs.js';

const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export async function launchChromium() {
  // Slow to load, and most tests that start a host need no browser.
  const { chromium } = await import('playwright-core');
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found on PATH. Install it, or set CHROMIUM.');
  return chromium.launch({ executablePath, args: QUIET_FLAGS });
}

/** Runs the built `tonewright serve`, on a corpus or on the start screen. */
export async function startHost(
  root: string | null,
  home: string,
  port = '0',
  { cli = resolve('out/main/cli.js'), command = 'serve', env = {}, prefix = [] as string[] } = {},
) {
  const [program, ...args] = [
    ...prefix,
    process.execPath,
    cli,
    command,
    ...(root ? [root] : []),
    '--port',
    port,
  ];
  const child = spawn(program, args, { env: { ...process.env, TONEWRIGHT_HOME: home, ...env } });
  const closed = once(child, 'close');
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const [url]: string[] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    closed.then(() => Promise.reject(new Error(`the host stopped: ${stderr}`))),
  ]);
  /** Resolves to the exit code. */
  const stop = async (signal: NodeJS.Signals) => (child.kill(signal), (await closed)[0] as number | null);
  return {
    url,
    port: new URL(url).port,
    process: child,
    stderr: () => stderr,
    stop,
    kill: async () => void (await stop('SIGKILL')),
  };
}
