import { CompiledFlags } from 'ngx-flagline/internal/core';
import {
  FlagFile,
  NamedFormat,
  openFlagFile,
  readAgain,
  ReadFile,
} from 'ngx-flagline/internal/flag-file';
import { FlagStore, revisionOf } from '../stores/store';
import { giveWay } from './give-way';
import { holdBrokenFlags } from './held-flags';
import { namedFormat } from '../stores/stored-format';

/** The last usable file, and its flags. */
export interface Served {
  readonly revision: string;
  readonly file: FlagFile;
  /** In the first environment. */
  readonly flags: CompiledFlags;
  /** By name in lower case. Where the file is unusable for a later one, that keeps an earlier file. */
  readonly byEnvironment: ReadonlyMap<string, ReadFile>;
}

/** Why the store's present contents are not being served. */
export interface Trouble {
  readonly kind: 'unreachable' | 'unusable';
  readonly message: string;
}

export type Log = (message: string) => void;

const RETRY_INTERVAL = 1000;
// The clock may be set, or the machine suspended, so a distant edge is reached in steps.
const MAX_SCHEDULE_STEP = 60_000;

/** Follows a store, and keeps the last good flags whatever happens to it. */
export class LiveFlags {
  /** Undefined until the store has once given a usable file. */
  served?: Served;
  trouble?: Trouble;
  /** Resolves after the first attempt to load. Never rejects. */
  readonly ready: Promise<void>;

  /** The format that the store named, if it named one. */
  private format?: NamedFormat;
  private readonly listeners = new Set<(previous: Served | undefined) => void>();
  private running: Promise<void> = Promise.resolve();
  private queued?: Promise<void>;
  private retryTimer?: NodeJS.Timeout;
  private edgeTimer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    readonly store: FlagStore,
    readonly environments: readonly string[],
    readonly log: Log,
  ) {
    store.watch(() => this.reload());
    this.ready = this.reload();
  }

  serves(environment: string): boolean {
    return this.environments.some((name) => name.toLowerCase() === environment.toLowerCase());
  }

  /** Called after a new file, a schedule's edge, and the start or end of trouble. */
  onChange(listener: (previous: Served | undefined) => void): void {
    this.listeners.add(listener);
  }

  /** Resolves after a load that began after this call. Calls that overlap share one. */
  reload(): Promise<void> {
    return (this.queued ??= this.running.then(() => {
      this.queued = undefined;
      return (this.running = this.load());
    }));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retryTimer);
    clearTimeout(this.edgeTimer);
    await this.store.close();
  }

  private async load(): Promise<void> {
    if (this.isClosed) return;
    clearTimeout(this.retryTimer);
    const { served, trouble, store } = this;
    let kind: Trouble['kind'] = 'unreachable';
    try {
      const stored = await store.load();
      const { contents, section } = stored;
      const format = namedFormat(stored);
      kind = 'unusable';
      const revision = revisionOf(contents);
      if (!served || format !== this.format)
        await this.serve(revision, openFlagFile(store.name, contents, format, section));
      else if (revision !== served.revision)
        await this.serve(revision, served.file.withText(contents));
      this.format = format;
      if (trouble) this.log(`${store.name}: flags are up to date again.`);
      this.trouble = undefined;
    } catch (error) {
      if (this.isClosed) return;
      this.trouble = { kind, message: `${store.name}: ${(error as Error).message}` };
      if (this.trouble.message !== trouble?.message)
        this.log(`${this.trouble.message}${served ? ' Serving the last good flags.' : ''}`);
      if (kind === 'unreachable')
        this.retryTimer = setTimeout(() => this.reload(), RETRY_INTERVAL).unref();
    }
    if (served !== this.served || trouble?.message !== this.trouble?.message) this.announce(served);
  }

  private async serve(revision: string, file: FlagFile): Promise<void> {
    const byEnvironment = new Map(this.served?.byEnvironment);
    const logged = new Set(messagesOf(this.served));
    for (const [index, name] of this.environments.entries()) {
      await giveWay();
      try {
        const earlier = byEnvironment.get(name.toLowerCase());
        const flags = holdBrokenFlags(readAgain(file, name, earlier), earlier?.flags);
        byEnvironment.set(name.toLowerCase(), { file, flags });
      } catch (error) {
        // A slip in staging must not hold back production's kill switch.
        if (!index) throw error;
        this.log(`${this.store.name}: ${name} is not updated: ${(error as Error).message}`);
      }
    }
    const { flags } = byEnvironment.get(this.environments[0].toLowerCase())!;
    this.served = { revision, file, flags, byEnvironment };
    for (const message of new Set(messagesOf(this.served)))
      if (!logged.has(message)) this.log(`${this.store.name}: ${message}`);
    this.awaitEdge(nextChange(this.served, Date.now()));
  }

  private awaitEdge(edge: number): void {
    clearTimeout(this.edgeTimer);
    if (edge === Infinity || this.isClosed) return;
    const onTime = (): void => {
      const now = Date.now();
      this.awaitEdge(now < edge ? edge : nextChange(this.served!, now));
      if (now >= edge) this.announce(this.served);
    };
    this.edgeTimer = setTimeout(onTime, Math.min(edge - Date.now(), MAX_SCHEDULE_STEP)).unref();
  }

  private announce(previous: Served | undefined): void {
    this.listeners.forEach((listener) => listener(previous));
  }
}

function setsOf(served: Served | undefined): CompiledFlags[] {
  return [...(served?.byEnvironment.values() ?? [])].map(({ flags }) => flags);
}

function messagesOf(served: Served | undefined): string[] {
  return setsOf(served).flatMap(({ problems }) => problems.map(({ message }) => message));
}

function nextChange(served: Served, now: number): number {
  return Math.min(...setsOf(served).map((flags) => flags.nextChange(now)));
}
