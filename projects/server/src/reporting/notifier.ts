import { createHmac } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { inTurns } from '../serving/in-turns';
import { Log } from '../serving/live-flags';
import { Tally } from './tally';

/** The pause before each further try, in seconds. */
const PAUSES = [0.5, 1, 2, 5, 15, 60, 120];
const LONGEST_PAUSE = 300;
const TIMEOUT = 10_000;
const MAX_WAITING = 1000;
const GRACE = 2000;

export interface NotifyTarget {
  readonly url: string;
  readonly secret: string;
}

interface Failure {
  readonly cause: string;
  readonly isFinal?: boolean;
  /** In seconds. */
  readonly retryAfter?: number;
}

export function checkNotifyTarget({ url, secret }: NotifyTarget): void {
  const { protocol, username, password } = URL.canParse(url) ? new URL(url) : new URL('none:');
  // The URL is never shown, since a chat service's is a secret.
  if (!/^https?:$/.test(protocol) || username || password)
    throw new Error('The URL to notify cannot be used. Write https://…, with no user or password.');
  if (!secret) throw new Error('Notifications are signed. Give a secret beside the URL.');
}

/** Posts notices in order, behind the writes that they tell of. They wait in memory only. */
export class Notifier {
  private readonly inTurn = inTurns();
  private readonly stop = new AbortController();
  private waiting = 0;

  constructor(
    private readonly target: NotifyTarget,
    private readonly log: Log,
    private readonly outcomes: Tally,
  ) {}

  send(body: string): void {
    if (this.waiting >= MAX_WAITING) return this.drop(`${MAX_WAITING} others are waiting`);
    this.waiting++;
    this.inTurn(() => this.deliver(body)).finally(() => this.waiting--);
  }

  /** Gives those that are waiting a moment to go out. */
  async close(): Promise<void> {
    const deadline = setTimeout(() => this.stop.abort(), GRACE);
    await this.inTurn(async () => clearTimeout(deadline));
  }

  private async deliver(body: string): Promise<void> {
    const { signal } = this.stop;
    for (const pause of [...PAUSES, undefined]) {
      const failure = await this.post(body);
      if (!failure) return this.outcomes.add('delivered');
      if (signal.aborted) return this.drop('the server is stopping');
      if (failure.isFinal || pause === undefined) return this.drop(failure.cause);
      this.outcomes.add('retried');
      const seconds = Math.min(Math.max(pause, failure.retryAfter || 0), LONGEST_PAUSE);
      await sleep(seconds * 1000, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }

  private async post(body: string): Promise<Failure | undefined> {
    const signature = createHmac('sha256', this.target.secret).update(body).digest('hex');
    try {
      const response = await fetch(this.target.url, {
        method: 'POST',
        headers: {
          'Content-Type': 'application/json',
          'X-Flagline-Signature-256': `sha256=${signature}`,
        },
        body,
        // Following one would turn the POST into a GET that seems to succeed.
        redirect: 'manual',
        signal: AbortSignal.any([this.stop.signal, AbortSignal.timeout(TIMEOUT)]),
      });
      await response.body?.cancel();
      const { ok, status, headers } = response;
      if (ok) return undefined;
      return {
        cause: `it answered ${status}`,
        isFinal: status < 500 && status !== 408 && status !== 429,
        retryAfter: Number(headers.get('Retry-After')),
      };
    } catch (error) {
      const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
      return { cause: `it did not answer (${cause?.code ?? name})` };
    }
  }

  private drop(cause: string): void {
    this.outcomes.add('dropped');
    this.log(
      `${new URL(this.target.url).host} was not told of a change: ${cause}. Check the URL to notify. The audit log has the change.`,
    );
  }
}
