import { whyReadOnly } from 'ngx-flagline/internal/flag-file';
import { LiveFlags } from './live-flags';

const CHECK_INTERVAL = 5000;
/** Anyone may ask for the server's health, so an answer is used again for this long. */
const FRESH_FOR = 250;

/** Finds out that the store cannot be written before someone needs it to be. */
export class WriteHealth {
  /** Why a write would fail, as last seen. */
  private cause?: string;
  private checkedAt = -Infinity;
  private running?: Promise<void>;
  private readonly timer = setInterval(() => this.check(), CHECK_INTERVAL).unref();
  private isClosed = false;

  constructor(
    private readonly live: LiveFlags,
    private readonly onChange: () => void,
  ) {
    this.check();
  }

  async whyUnwritable(): Promise<string | undefined> {
    if (performance.now() - this.checkedAt > FRESH_FOR) await this.check();
    return this.cause;
  }

  /** Never rejects. */
  check(): Promise<void> {
    this.checkedAt = -Infinity;
    return (this.running ??= this.update().finally(() => {
      this.running = undefined;
      this.checkedAt = performance.now();
    }));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    await this.running;
  }

  private async update(): Promise<void> {
    const { live } = this;
    await live.ready;
    // A store that is away is reported as that.
    if (this.isClosed || live.trouble) return;
    const cause = await this.findCause();
    if (cause === this.cause || this.isClosed) return;
    this.cause = cause;
    live.log(
      cause ? `No flag can be changed or switched off: ${cause}` : 'Flags can be changed again.',
    );
    this.onChange();
  }

  private async findCause(): Promise<string | undefined> {
    const { served, store, environments } = this.live;
    if (environments.every((name) => whyReadOnly(served!.file, name))) return undefined;
    try {
      await store.writer?.check?.();
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }
}
