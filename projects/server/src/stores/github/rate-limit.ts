const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;

/** Reads from GitHub's replies how long to leave it alone. */
export class RateLimit {
  /** In ms, after the latest reply. Zero if the next request may go at any time. */
  pause = 0;
  private refusals = 0;

  /** True if the reply is a refusal because of a primary or a secondary limit. */
  note({ status, headers }: Response, text: string): boolean {
    const asked = Math.max(retryAfter(headers), untilReset(headers));
    const isRefusal = status === 429 || (status === 403 && (asked > 0 || /rate limit/i.test(text)));
    const backOff = isRefusal ? Math.min(MINUTE * 2 ** this.refusals, HOUR) : 0;
    this.refusals = isRefusal ? this.refusals + 1 : 0;
    this.pause = Math.min(asked || backOff, 24 * HOUR);
    return isRefusal;
  }
}

function retryAfter(headers: Headers): number {
  const seconds = headers.get('Retry-After') ?? '';
  return /^\d+$/.test(seconds) ? Math.max(Number(seconds), 1) * SECOND : 0;
}

function untilReset(headers: Headers): number {
  const reset = Number(headers.get('X-RateLimit-Reset'));
  if (headers.get('X-RateLimit-Remaining') !== '0' || !reset) return 0;
  // By GitHub's clock, since this machine's may be wrong.
  const now = Date.parse(headers.get('Date') ?? '') || Date.now();
  return Math.max(reset * SECOND - now, 0) + SECOND;
}
