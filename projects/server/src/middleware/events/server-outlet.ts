import { setTimeout as sleep } from 'node:timers/promises';
import { Complain } from './complaints';
import { EventRoute } from './event-route';
import { GRACE, MAX_WAITING, Outlet, RequestEvent } from './request-event';

const BATCH_SIZE = 1000;
/** Half of what the server takes. */
const MAX_BATCH_BYTES = 512 * 1024;
const MAX_WAITING_BYTES = 16 * 1024 * 1024;
const FIRST_PAUSE = 500;
const LONGEST_PAUSE = 60_000;

/** Posts events to a flag server, one batch at a time. They wait in memory only. */
export class ServerOutlet implements Outlet {
  /** As JSON, oldest first. A batch stays here until it has been answered. */
  private readonly waiting: string[] = [];
  private waitingBytes = 0;
  private timer?: NodeJS.Timeout;
  private draining?: Promise<void>;
  private readonly closing = new AbortController();
  private readonly stopped = new AbortController();

  constructor(
    private readonly route: EventRoute,
    private readonly interval: number,
    private readonly complain: Complain,
  ) {}

  send(event: RequestEvent): void {
    const json = JSON.stringify(event, (_, part) => (typeof part === 'bigint' ? `${part}` : part));
    const bytes = Buffer.byteLength(json);
    if (bytes > MAX_BATCH_BYTES)
      return this.complain('large', `An event of "${event.key}" is over 512 KiB, and is dropped.`);
    if (this.waiting.length >= MAX_WAITING || this.waitingBytes + bytes > MAX_WAITING_BYTES)
      return this.report('full', `New events are dropped, as ${this.waiting.length} are waiting.`);
    const hadFullBatch = this.hasFullBatch();
    this.waiting.push(json);
    this.waitingBytes += bytes;
    if (!hadFullBatch && this.hasFullBatch()) this.drainIn(0);
    else if (this.waiting.length === 1) this.drainIn(this.interval);
  }

  async close(): Promise<void> {
    this.closing.abort();
    const deadline = setTimeout(() => this.stopped.abort(), GRACE);
    await this.draining;
    await this.drain();
    clearTimeout(deadline);
    if (this.waiting.length)
      this.report('unsent', `close() gave up, and events are lost: ${this.waiting.length}.`);
  }

  private hasFullBatch(): boolean {
    return this.waiting.length >= BATCH_SIZE || this.waitingBytes >= MAX_BATCH_BYTES;
  }

  private drainIn(delay: number): void {
    if (this.draining) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.drain(), delay).unref();
  }

  private drain(): Promise<void> {
    clearTimeout(this.timer);
    return (this.draining ??= this.postBatches().finally(() => {
      this.draining = undefined;
      if (this.waiting.length && !this.closing.signal.aborted) this.drainIn(this.interval);
    }));
  }

  /** What comes meanwhile waits for the next round, unless it fills a batch. */
  private async postBatches(): Promise<void> {
    let due = this.waiting.length;
    let failures = 0;
    while ((due > 0 || this.hasFullBatch()) && !this.stopped.signal.aborted) {
      const { events, bytes } = this.nextBatch();
      const trouble = await this.route.post(events, this.stopped.signal);
      if (trouble?.kind === 'unavailable') {
        if (this.stopped.signal.aborted) return;
        this.report(trouble.kind, `Events are waiting, and will be sent again. ${trouble.cause}`);
        await this.pause(failures++, trouble.retryAfter);
        continue;
      }
      if (trouble) this.report(trouble.kind, `Events are lost. ${trouble.cause}`);
      this.waiting.splice(0, events.length);
      this.waitingBytes -= bytes;
      due -= events.length;
      failures = 0;
    }
  }

  private nextBatch(): { events: string[]; bytes: number } {
    const events: string[] = [];
    let bytes = 0;
    for (const json of this.waiting) {
      const withThis = bytes + Buffer.byteLength(json);
      if (events.length === BATCH_SIZE || withThis > MAX_BATCH_BYTES) break;
      events.push(json);
      bytes = withThis;
    }
    return { events, bytes };
  }

  /** `close` cuts a long pause short, and those after it are brief. */
  private async pause(failures: number, retryAfter = 0): Promise<void> {
    const backOff = Math.min(FIRST_PAUSE * 2 ** failures, LONGEST_PAUSE) * (1 - Math.random() / 2);
    const [delay, { signal }] = this.closing.signal.aborted
      ? [FIRST_PAUSE, this.stopped]
      : [Math.min(Math.max(backOff, retryAfter), LONGEST_PAUSE), this.closing];
    await sleep(delay, undefined, { signal, ref: false }).catch(() => undefined);
  }

  private report(kind: string, message: string): void {
    this.complain(kind, `${this.route.url}: ${message}`);
  }
}
