import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const CLI = resolve('out/main/cli.js');
const REPORT_MEMORY = `import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => console.log('\\npeakKb', process.resourceUsage().maxRSS));`;

export interface Usage {
  wallS: number;
  /** User and system time of all threads, start-up included. */
  cpuS: number;
  output: string;
}

/** The shell's `times` gives the CPU time of any program, on every Unix. */
export function measure(...command: string[]): Usage {
  const startedMs = performance.now();
  const { status, stdout, stderr } = spawnSync(
    'bash',
    ['-c', '"$@" && LC_ALL=C && times', 'bash', ...command],
    {
      encoding: 'utf8',
    },
  );
  const wallS = (performance.now() - startedMs) / 1000;
  if (status !== 0) throw new Error(`${command[0]} failed: ${stderr}`);
  const [user, system] = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, m, s]) => 60 * Number(m) + Number(s));
  return { wallS, cpuS: user + system, output: stdout };
}

export function measureTonewright(...args: string[]): Usage & { peakMb: number } {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  const usage = measure(process.execPath, '--import', preload, CLI, ...args);
  return { ...usage, peakMb: Number(/^peakKb (\d+)/m.exec(usage.output)?.[1]) / 1024 };
}

export function cpuSecondsOf(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}
