import { createHash, timingSafeEqual } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../editing/refusal';

const FREE_FAILURES = 5;
const MAX_DELAY = 2000;
const MAX_WAITING = 8;
const FORGET_AFTER = 10 * 60_000;
const MAX_ADDRESSES = 10_000;

interface Failures {
  count: number;
  lastAt: number;
  waiting: number;
}

/** Names the holder of a token, and slows an address that keeps sending wrong ones. */
export class Gatekeeper {
  private readonly digests: readonly (readonly [name: string, digest: Buffer])[];
  private readonly failures = new Map<string, Failures>();

  constructor(tokens: Readonly<Record<string, string>>) {
    this.digests = Object.entries(tokens).map(([name, token]) => {
      if (!/^[\x21-\x7e]+$/.test(token ?? ''))
        throw new Error(
          `The token named "${name}" is empty, or has spaces or letters outside ASCII. Give it another.`,
        );
      return [name, digestOf(token)];
    });
  }

  get hasTokens(): boolean {
    return this.digests.length > 0;
  }

  /** Rejects with 401 or 429. */
  async identify(authorization: string | undefined, address: string): Promise<string> {
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (!token) throw new Refusal(401, 'This needs a token. Send "Authorization: Bearer TOKEN".');
    await this.holdBack(address);
    // Digests have one length, and every one is compared, so timing tells nothing of a token.
    const given = digestOf(token);
    const [match] = this.digests.filter(([, digest]) => timingSafeEqual(digest, given));
    if (match) return match[0];
    this.noteFailure(address);
    throw new Refusal(401, 'The token is not known. Check it against FLAGLINE_TOKEN.');
  }

  /** A right token waits too, or a quick answer would give it away. It is never locked out. */
  private async holdBack(address: string): Promise<void> {
    const failures = this.failures.get(address);
    if (!failures || failures.count < FREE_FAILURES || Date.now() - failures.lastAt > FORGET_AFTER)
      return;
    if (failures.waiting >= MAX_WAITING)
      throw new Refusal(429, 'Too many wrong tokens came from this address. Wait, and try again.');
    failures.waiting++;
    await sleep(Math.min(50 * 2 ** (failures.count - FREE_FAILURES), MAX_DELAY));
    failures.waiting--;
  }

  private noteFailure(address: string): void {
    const failures = this.failures.get(address) ?? { count: 0, lastAt: 0, waiting: 0 };
    failures.count = Date.now() - failures.lastAt > FORGET_AFTER ? 1 : failures.count + 1;
    failures.lastAt = Date.now();
    // Added afresh, so that the address that failed longest ago is the one to go.
    this.failures.delete(address);
    this.failures.set(address, failures);
    if (this.failures.size > MAX_ADDRESSES)
      this.failures.delete(this.failures.keys().next().value!);
  }
}

function digestOf(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}
