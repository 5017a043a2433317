import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import type { ApiResponse, Transport } from '@core/corpus/api';
import { createClient } from '@core/corpus/api/client';
import { fromWire, toWire } from '@core/corpus/wire';
import { CLI, temporaryFolder } from './corpus';

/** An editable copy of the demo corpus: demo-1 to demo-7 are labelled and analysed, demo-8 has no text. */
export function demoCopy(root = join(temporaryFolder(), 'corpus')) {
  cpSync('resources/demo', root, { recursive: true });
  return root;
}

/** Starts a real host process on a corpus, with a client of its API. It is killed when the test ends. */
export async function serve(
  root: string,
  { cli = CLI, command = 'serve', home = temporaryFolder(), env = {}, prefix = [] as string[] } = {},
) {
  const [program, ...args] = [...prefix, process.execPath, cli, command, root, '--port', '0'];
  const child = spawn(program, args, { env: { ...process.env, TONEWRIGHT_HOME: home, ...env } });
  const exited = once(child, 'close');
  const kill = async (signal: NodeJS.Signals = 'SIGKILL') => (
    child.kill(signal),
    (await exited)[0] as number | null
  );
  onTestFinished(async () => void (await kill()));
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exited.then(() => Promise.reject(new Error(`the host stopped: ${stderr}`))),
  ]);

  const { origin, hash } = new URL(url);
  const headers = { Authorization: `Bearer ${hash.replace('#token=', '')}` };
  const transport: Transport = {
    async send(request) {
      const response = await fetch(`${origin}/api/call`, { method: 'POST', headers, body: toWire(request) });
      return fromWire(new Uint8Array(await response.arrayBuffer())) as ApiResponse;
    },
    subscribe: () => () => undefined,
  };
  const { startCorpus } = await createClient(transport, null).workspace({});
  return {
    origin,
    headers,
    pid: child.pid!,
    api: createClient(transport, startCorpus!.key),
    kill,
    stderr: () => stderr,
  };
}
