import { once } from 'node:events';
import { Host } from '../host/host';
import { startServer } from '../server/server';
import { WorkerPool } from '../workers/pool';

export interface ServeOptions {
  port?: number;
  jobs?: number;
}

/** Serves until Ctrl+C. The URL is the only thing on stdout, so a script can read it. */
export async function serveWorkbench(
  folder: string | undefined,
  { port, jobs }: ServeOptions,
  onReady?: (url: string, host: Host) => void,
): Promise<void> {
  const pool = new WorkerPool({ size: jobs, lean: true });
  const host = new Host(pool);
  if (folder !== undefined) host.startCorpus = host.admit(folder);
  const server = await startServer(host, port);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  console.error('Open this link in a browser. Ctrl+C stops Tonewright.');
  console.log(server.url);
  onReady?.(server.url, host);
  await stopped;
  await server.close();
  host.close();
  await pool.close();
}
