import { existsSync, readdirSync } from 'node:fs';
import * as z from 'zod';
import { calls, type ApiResponse, type CallName, type HostEvent } from '@core/corpus/api';
import type { CorpusHandle } from '@core/corpus/api/workspace';
import { validated } from '@core/corpus/serialize';
import { InputError } from '@core/errors';
import { corpusScopedHandlers } from '../api';
import { workspaceHandlers } from '../api/workspace';
import { CorpusFolder } from '../store/corpus-folder';
import { errorCode, explain } from '../store/file-errors';
import type { TaskRunner } from '../workers/tasks';
import type { DesktopShell } from './desktop-shell';
import { Home } from './home';
import { Session } from './session';

const requestSchema = z.object({
  name: z.enum(Object.keys(calls) as CallName[], 'no such call'),
  corpusKey: z.string().nullable(),
  input: z.unknown(),
});

type AnyHandlers = Record<string, (input: never, context: never) => unknown>;

/** The API's one implementation. The window and the server only carry its requests and events. */
export class Host {
  startCorpus: CorpusHandle | null = null;
  private readonly sessions = new Map<string, Promise<Session>>();
  private readonly listeners = new Set<(event: HostEvent) => void>();

  constructor(
    readonly runner: TaskRunner,
    readonly desktop: DesktopShell | null = null,
    readonly home: Home = new Home(),
  ) {}

  /** Makes a corpus reachable from the interface. An empty folder becomes a new corpus. */
  admit(path: string): CorpusHandle {
    const isEmpty = existsSync(path) && readdirSync(path).every((name) => name.startsWith('.'));
    return this.home.remember(isEmpty ? CorpusFolder.openOrCreate(path) : CorpusFolder.open(path));
  }

  /** Starts a worker and opens the start corpus while the page is still loading. A failure shows at its first call. */
  warmUp(): void {
    if (!this.startCorpus) return;
    const { key, location } = this.startCorpus;
    void Promise.allSettled([this.runner.run('summarise', { root: location, stems: [] }), this.session(key)]);
  }

  /** Never rejects, whatever it is sent. */
  async handle(request: unknown): Promise<ApiResponse> {
    try {
      const { name, corpusKey, input } = validated(requestSchema, request);
      const checked = validated(calls[name].input as z.ZodType, input) as never;
      const [handlers, context]: [AnyHandlers, unknown] =
        name in workspaceHandlers
          ? [workspaceHandlers, this]
          : [
              corpusScopedHandlers,
              {
                session: await this.session(corpusKey),
                annotator: this.home.annotator(),
                desktop: this.desktop,
              },
            ];
      return { ok: true, output: await handlers[name](checked, context as never) };
    } catch (error) {
      if (!(error instanceof InputError) && !errorCode(error)) console.error(error);
      return { ok: false, message: explain(error) };
    }
  }

  subscribe(listener: (event: HostEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: HostEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  async close(): Promise<void> {
    for (const result of await Promise.allSettled(this.sessions.values())) {
      if (result.status === 'fulfilled') result.value.close();
    }
    this.sessions.clear();
  }

  private session(key: string | null): Promise<Session> {
    if (key === null) throw new InputError('no corpus is open');
    let session = this.sessions.get(key);
    if (!session) {
      session = this.openSession(key);
      this.sessions.set(key, session);
      session.catch(() => this.sessions.delete(key));
    }
    return session;
  }

  private async openSession(key: string): Promise<Session> {
    const handle = [this.startCorpus, ...this.home.recents()].find((it) => it?.key === key);
    if (!handle)
      throw new InputError('that corpus has moved or was never opened here; open its folder again');
    const session = new Session(key, CorpusFolder.open(handle.location), this.runner, (event) =>
      this.emit(event),
    );
    try {
      await session.open();
    } catch (error) {
      session.close();
      throw error;
    }
    this.home.remember(session.folder);
    return session;
  }
}
