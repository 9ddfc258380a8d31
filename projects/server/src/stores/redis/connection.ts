import { RedisAddress } from './address';
import { Client, destroyClient, loadClientLibrary } from './client-library';
import { isFromReplica, remedyFor } from './refusals';

/** How long Redis may take to connect or to answer, in ms. */
const PATIENCE = 2000;
const SLOWEST_BYTES_PER_MS = 1000;

interface Link {
  readonly client: Client;
  /** The calls that await an answer. */
  readonly calls: Set<Promise<unknown>>;
  /** Why it was cut, which the client cannot tell the other calls. */
  silence?: Silence;
  cut(): void;
}

/**
 * A connection that is made when needed and never waits long. Once Redis has failed to answer, calls
 * are refused at once while a new connection is tried behind them, so they cannot pile up.
 */
export class Connection {
  private link?: Link;
  private opening?: Promise<Link>;
  private outage?: Error;
  private isClosed = false;

  constructor(
    private readonly address: RedisAddress,
    /** Runs on each new connection. */
    private readonly prepare?: (client: Client) => Promise<unknown>,
  ) {}

  /** `bytes` is how much may have to travel, which earns more time. */
  async send<T>(command: string[], bytes = 0, isRetry = false): Promise<T> {
    const link = await this.ready();
    const call = within(PATIENCE + bytes / SLOWEST_BYTES_PER_MS, link.client.sendCommand(command));
    link.calls.add(call);
    try {
      return (await call) as T;
    } catch (error) {
      const failure = this.explain(link.silence ?? error);
      if (error instanceof Silence) {
        link.silence = error;
        link.cut();
        this.outage = failure;
      } else if (isFromReplica((error as Error).message)) {
        // After a failover this address may lead to a new primary. The replica has changed nothing.
        this.retire(link);
        if (!isRetry) return this.send(command, bytes, true);
      }
      throw failure;
    } finally {
      link.calls.delete(call);
    }
  }

  close(): void {
    this.isClosed = true;
    this.link?.cut();
  }

  /** A replica still answers reads, so those under way may end first. */
  private retire(link: Link): void {
    if (this.link === link) this.link = undefined;
    // A call that was given this link a moment ago has been sent by then.
    setImmediate(() => Promise.allSettled(link.calls).then(link.cut));
  }

  private async ready(): Promise<Link> {
    if (!this.opening && this.link?.client.isReady) return this.link;
    this.opening ??= this.open().finally(() => (this.opening = undefined));
    if (!this.outage) return this.opening;
    this.opening.catch(() => undefined);
    throw this.outage;
  }

  private async open(): Promise<Link> {
    const { createClient } = await loadClientLibrary();
    if (this.isClosed) throw new Error('the store is closed.');
    const stop = new AbortController();
    const client = createClient({
      url: this.address.url,
      // Version 6 would speak RESP3, which older servers and some proxies do not.
      RESP: 2,
      socket: {
        reconnectStrategy: false,
        signal: stop.signal,
        servername: this.address.servername,
      },
    }) as Client;
    const cut = (): void => {
      if (client.isOpen) destroyClient(client);
      // The client does not know of a socket that is still connecting.
      stop.abort();
    };
    // Each failure also rejects the call that it affects.
    client.on('error', () => undefined).unref();
    this.link?.cut();
    const link: Link = (this.link = { client, calls: new Set(), cut });
    try {
      const greet = async (): Promise<void> => {
        await client.connect();
        await client.ping();
        await this.prepare?.(client);
      };
      await within(PATIENCE, greet());
      this.outage = undefined;
      return link;
    } catch (error) {
      cut();
      throw (this.outage = this.explain(error));
    }
  }

  private explain(error: unknown): Error {
    const { message, code } = error as NodeJS.ErrnoException;
    const cause = this.address.redact(message || String(code)).trim();
    return new Error(`Redis cannot be used (${cause}). ${remedyFor(message)}`);
  }
}

class Silence extends Error {}

/** The client's own timeout does not cover a command that has been sent. */
function within<T>(patience: number, answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Silence('no answer in time')), patience);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
