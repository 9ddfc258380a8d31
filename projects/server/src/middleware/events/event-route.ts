import { isObject } from 'ngx-flagline/internal/core';
import { nameOf } from './complaints';
import { EventServer } from './request-event';

const TIMEOUT = 10_000;

export interface Trouble {
  readonly kind: 'unavailable' | 'batch refused' | 'events refused';
  readonly cause: string;
  /** In milliseconds. */
  readonly retryAfter?: number;
}

/** A flag server's `POST /events` for one environment. */
export class EventRoute {
  readonly url: string;
  private readonly headers: Record<string, string>;

  /** Throws if the URL or the token cannot be used. */
  constructor({ url, token }: EventServer, environment: string) {
    const { protocol, username, password, origin, pathname } = new URL(
      URL.canParse(url) ? url : 'none:',
    );
    if (!/^https?:$/.test(protocol) || username || password)
      throw new Error('events.url cannot be used. Write https://…, with no user or password.');
    if (typeof token !== 'string' || !/^[ -~]+$/.test(token.trim()))
      throw new Error(
        "events.token is missing or malformed. Give one of the flag server's tokens.",
      );
    // The environment is named, or a staging app's events would go to the server's default.
    const [, base, named = encodeURIComponent(environment)] =
      /^(.*?)(?:\/env\/([^/]+))?(?:\/events)?\/*$/.exec(pathname)!;
    this.url = `${origin}${base}/env/${named}/events`;
    this.headers = { 'Content-Type': 'application/json', Authorization: `Bearer ${token.trim()}` };
  }

  /** Takes events as JSON. Gives nothing if all were kept, and never rejects. */
  async post(events: readonly string[], stop: AbortSignal): Promise<Trouble | undefined> {
    const request = new AbortController();
    const abort = (): void => request.abort();
    const deadline = setTimeout(abort, TIMEOUT).unref();
    stop.addEventListener('abort', abort);
    try {
      const response = await fetch(this.url, {
        method: 'POST',
        headers: this.headers,
        body: `[${events}]`,
        // Following one would turn the POST into a GET that seems to succeed.
        redirect: 'manual',
        signal: request.signal,
      });
      return troubleIn(response, await response.json().catch(() => undefined));
    } catch (error) {
      return { kind: 'unavailable', cause: `It did not answer (${nameOf(error)}).` };
    } finally {
      clearTimeout(deadline);
      stop.removeEventListener('abort', abort);
    }
  }
}

function troubleIn({ ok, status, headers }: Response, body: unknown): Trouble | undefined {
  const { refused, error } = isObject(body) ? body : ({} as Record<string, unknown>);
  if (ok) {
    if (!Array.isArray(refused) || !refused.length) return undefined;
    const cause = `It refused ${refused.length} of a batch. The first: ${refused[0]?.error}`;
    return { kind: 'events refused', cause };
  }
  const cause = `It answered ${status}.${typeof error === 'string' ? ` ${error}` : ''}`;
  return status >= 500 || status === 408 || status === 429
    ? { kind: 'unavailable', cause, retryAfter: Number(headers.get('Retry-After')) * 1000 || 0 }
    : { kind: 'batch refused', cause: `${cause} Check events.url and events.token.` };
}
