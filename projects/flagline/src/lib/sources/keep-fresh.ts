import { DOCUMENT, inject } from '@angular/core';
import { EMPTY, Observable, Subscription } from 'rxjs';
import { injectBackground } from '../state/background';
import { RequestError } from './request-error';

const FIRST_RETRY = 1000;
const MAX_BACKOFF = 60_000;

/** A wait that doubles with each failure up to a cap, spread out so that clients do not stampede. */
export function backOff(failures: number, interval: number = FIRST_RETRY): number {
  return (
    Math.min(interval * 2 ** failures, Math.max(interval, MAX_BACKOFF)) * (0.5 + Math.random() / 2)
  );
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
  { poll, isResuming, nudges }: Freshness,
): Observable<T | Error> {
  const background = injectBackground();
  const document = inject(DOCUMENT);
  if (!(poll! > 0) || background.isServer) return isResuming ? EMPTY : request;

  return new Observable((subscriber) => {
    let open: Subscription | undefined;
    let cancelTimer: (() => void) | undefined;
    let failures = 0;
    let notBefore = 0;
    let isOutdated = false;

    function askIn(delay: number): void {
      cancelTimer = background.later(() => document.hidden || ask(), delay);
    }

    function ask(): void {
      cancelTimer?.();
      isOutdated = false;
      open = request.subscribe({
        next: (answer) => {
          failures = 0;
          askIn(isOutdated ? 0 : poll!);
          subscriber.next(answer);
        },
        error: (error: RequestError) => {
          // Asking again with the same credentials cannot help.
          if (error.status === 401 || error.status === 403) return subscriber.error(error);
          const retryAfter = error.retryAfter ?? 0;
          notBefore = Date.now() + retryAfter;
          askIn(Math.max(retryAfter, backOff(++failures, poll! < Infinity ? poll : undefined)));
          subscriber.next(error);
        },
      });
      subscriber.add(open);
    }

    function wake(): void {
      if (!document.hidden && (!open || open.closed) && Date.now() >= notBefore) ask();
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
    if (isResuming) askIn(poll!);
    else ask();
  });
}
