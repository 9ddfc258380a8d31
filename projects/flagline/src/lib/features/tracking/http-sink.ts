import { DOCUMENT } from '@angular/common';
import { DestroyRef, inject, InjectionToken } from '@angular/core';
import { EVENTS_REFUSED, message, SINK_FAILED, warn } from '../../messages';
import { backOff } from '../../sources/keep-fresh';
import { injectBaseUrl, pastServiceWorker } from '../../sources/transport';
import { injectBackground } from '../../platform/background';
import { toJson } from '../../to-json';
import { readRefusals } from './refusals';
import { FlagEventSink } from './with-tracking';

export interface HttpSinkOptions {
  /** The longest that an event waits for others, in milliseconds. Default 5000. */
  readonly interval?: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** As in `fetch`: `include` sends cookies to another origin. Default `same-origin`. */
  readonly credentials?: 'include' | 'same-origin' | 'omit';
}

const BATCH_SIZE = 50;
const MAX_QUEUED = 1000;
// Browsers refuse more than 64 KiB in all open requests that may outlive the page.
const MAX_KEEPALIVE_BYTES = 60_000;

/** Posts events to `url` as JSON arrays: in batches, and at once when the page is hidden. */
export function httpSink(url: string, options: HttpSinkOptions = {}): FlagEventSink {
  // The queue lives in the injector, since this sink may be shared by many server renders.
  const enqueue = new InjectionToken('', { factory: () => createQueue(url, options) });
  return (event) => inject(enqueue)(toJson(event));
}

function createQueue(
  url: string,
  { interval = 5000, headers, credentials }: HttpSinkOptions,
): (event: string) => void {
  const background = injectBackground();
  const document = inject(DOCUMENT);
  const target = new URL(url, injectBaseUrl()).href;
  let queue: string[] = [];
  let cancelTimer: (() => void) | undefined;
  let failures = 0;
  let keepaliveBytes = 0;
  let hasWarnedOfRefusal = false;
  let isClosed = background.isServer;

  function flushIn(delay: number): void {
    cancelTimer ??= background.later(flush, delay);
  }

  function flush(): void {
    cancelTimer?.();
    cancelTimer = undefined;
    while (queue.length) post(queue.splice(0, BATCH_SIZE));
  }

  async function post(batch: string[]): Promise<void> {
    const body = `[${batch}]`;
    const { size } = new Blob([body]);
    const keepalive = keepaliveBytes + size < MAX_KEEPALIVE_BYTES;
    if (keepalive) keepaliveBytes += size;
    const init = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...headers },
      body,
      credentials,
      keepalive,
    };
    const status = await fetch(pastServiceWorker(target), init).then(statusOf, () => 0);
    if (keepalive) keepaliveBytes -= size;
    if (status >= 200 && status < 300) {
      failures = 0;
      return;
    }
    failures++;
    if (failures === 1)
      warn(message(SINK_FAILED, `${url}: ${status ? `HTTP ${status}` : 'request failed'}`));
    // Sending a refused batch again would only be refused again.
    if (isClosed || (status >= 400 && status < 500 && status !== 408 && status !== 429)) return;
    queue = [...batch, ...queue].slice(-MAX_QUEUED);
    flushIn(backOff(failures, interval));
  }

  /** An unread reply keeps its request open, which holds the page's keepalive quota and a connection. */
  async function statusOf({ status, body }: Response): Promise<number> {
    if (status === 202 && body && !hasWarnedOfRefusal) warnOf(await readRefusals(body, background));
    else await body?.cancel().catch(() => undefined);
    return status;
  }

  function warnOf(refusals: string | undefined): void {
    if (!refusals || hasWarnedOfRefusal) return;
    hasWarnedOfRefusal = true;
    warn(message(EVENTS_REFUSED, `${url}: ${refusals}`));
  }

  function flushIfLeaving({ type }: Event): void {
    if (type === 'pagehide' || document.hidden) flush();
  }

  const listen = (method: 'addEventListener' | 'removeEventListener'): void =>
    ['visibilitychange', 'pagehide'].forEach((type) =>
      document.defaultView?.[method](type, flushIfLeaving, true),
    );
  if (!isClosed) listen('addEventListener');
  inject(DestroyRef).onDestroy(() => {
    if (!isClosed) listen('removeEventListener');
    isClosed = true;
    flush();
  });

  return (event) => {
    if (queue.push(event) > MAX_QUEUED) queue.shift();
    if (isClosed || (!failures && (document.hidden || queue.length >= BATCH_SIZE))) flush();
    else flushIn(interval);
  };
}
