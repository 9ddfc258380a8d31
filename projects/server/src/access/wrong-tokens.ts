import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../editing/refusal';

const FREE_FAILURES = 5;
const MAX_DELAY = 2000;
const MAX_WAITING = 8;
const FORGET_AFTER = 10 * 60_000;
const MAX_ADDRESSES = 10_000;
const REMEMBERED_TOKENS = 16;

/** Failures of one kind, and the requests that wait because of them. */
interface Queue {
  failures: number;
  waiting: number;
}

interface AddressRecord {
  /** A script with a stale token repeats it. That has its own queue, so that it holds nobody up. */
  readonly repeats: Queue;
  readonly guesses: Queue;
  digests: string[];
  lastAt: number;
}

/** Slows an address that keeps sending wrong tokens. */
export class WrongTokens {
  private readonly records = new Map<string, AddressRecord>();

  isGuessing(address: string): boolean {
    return (this.recordOf(address)?.guesses.failures ?? 0) >= FREE_FAILURES;
  }

  /** Waits for as long as the address has earned. Rejects with 429 if too many are waiting. */
  async holdBack(address: string, digest: string): Promise<void> {
    const record = this.recordOf(address);
    const queue = record && queueFor(record, digest);
    if (!queue || queue.failures < FREE_FAILURES) return;
    if (queue.waiting >= MAX_WAITING)
      throw new Refusal(429, 'Too many wrong tokens came from this address. Wait, and try again.');
    queue.waiting++;
    await sleep(Math.min(50 * 2 ** (queue.failures - FREE_FAILURES), MAX_DELAY));
    queue.waiting--;
  }

  note(address: string, digest: string): void {
    const record = this.recordOf(address) ?? {
      repeats: { failures: 0, waiting: 0 },
      guesses: { failures: 0, waiting: 0 },
      digests: [],
      lastAt: 0,
    };
    queueFor(record, digest).failures++;
    record.digests = [...new Set([digest, ...record.digests])].slice(0, REMEMBERED_TOKENS);
    record.lastAt = Date.now();
    // Added afresh, so that the address that failed longest ago is the one to go.
    this.records.delete(address);
    this.records.set(address, record);
    if (this.records.size > MAX_ADDRESSES) this.records.delete(this.records.keys().next().value!);
  }

  private recordOf(address: string): AddressRecord | undefined {
    const record = this.records.get(address);
    return record && Date.now() - record.lastAt <= FORGET_AFTER ? record : undefined;
  }
}

function queueFor(record: AddressRecord, digest: string): Queue {
  return record.digests.includes(digest) ? record.repeats : record.guesses;
}
