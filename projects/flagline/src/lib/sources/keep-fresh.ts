import { DOCUMENT } from '@angular/common';
import { inject } from '@angular/core';
import { EMPTY, Observable, Subscription } from 'rxjs';
import { injectBackground } from '../platform/background';
import { RequestError } from './request-error';

const FIRST_RETRY = 1000;
const MAX_BACKOFF = 60_000;

/** A wait that doubles with each failure up to a cap, spread out so that clients do not stampede. */
export function backOff(failures: number, interval: number = FIRST_RETRY): number {
  const cap = Math.max(interval, MAX_BACKOFF);
  const jitter = 0.5 + Math.random() / 2;
  return Math.min(interval * 2 ** failures, cap) * jitter;
}

export interface Freshness {
  /** Milliseconds between requests; Infinity to ask only on a nudge or after a failure. */
  readonly poll?: number;
  /** There is an answer already, so the first request can wait its turn. */
  readonly isResuming?: boolean;
  /** Each emission says that the flags have changed. */
  readonly nudges?: Observable<unknown>;
}

/**
 * Repeats `request` while the page is visible. Failures are emitted as values, so that the
 * stream outlives them. Without `poll`, and on a server, it asks once. Runs in an injection context.
 */
export function keepFresh<T>(
  request: Observable<T>,
  { poll = 0, isResuming, nudges }: Freshness,
): Observable<T | Error> {
  const background = injectBackground();
  const document = inject(DOCUMENT);
  const repeats = poll > 0 && !background.isServer;
  if (!repeats) return isResuming ? EMPTY : request;
  const retryInterval = poll === Infinity ? FIRST_RETRY : poll;

  return new Observable((subscriber) => {
    let open: Subscription | undefined;
    let cancelTimer: (() => void) | undefined;
    let failures = 0;
    let notBefore = 0;
    let isOutdated = false;

    function askIn(delay: number): void {
      cancelTimer = background.later(() => {
        if (!document.hidden) ask();
      }, delay);
    }

    function ask(): void {
      cancelTimer?.();
      isOutdated = false;
      open = request.subscribe({ next: onAnswer, error: onFailure });
      subscriber.add(open);
    }

    function onAnswer(answer: T): void {
      failures = 0;
      askIn(isOutdated ? 0 : poll);
      subscriber.next(answer);
    }

    // No status ends the asking: after a 401 a token may be renewed, and a kill switch must arrive.
    function onFailure(error: RequestError): void {
      const retryAfter = error.retryAfter ?? 0;
      failures++;
      notBefore = Date.now() + retryAfter;
      askIn(Math.max(retryAfter, backOff(failures, retryInterval)));
      subscriber.next(error);
    }

    function wake(): void {
      const isAsking = open !== undefined && !open.closed;
      if (!document.hidden && !isAsking && Date.now() >= notBefore) ask();
    }

    // `online` fires on the window, and `visibilitychange` passes it on the way to the document.
    for (const type of ['visibilitychange', 'online']) {
      document.defaultView?.addEventListener(type, wake, true);
      subscriber.add(() => document.defaultView?.removeEventListener(type, wake, true));
    }
    subscriber.add(() => cancelTimer?.());
    subscriber.add(
      nudges?.subscribe(() => {
        // A request that is already open may have been answered before the change.
        isOutdated = true;
        wake();
      }),
    );
    if (isResuming) askIn(poll);
    else ask();
  });
}
