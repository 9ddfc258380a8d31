import { inject, Injector, runInInjectionContext } from '@angular/core';
import { FlagContext, FlagDocument } from 'ngx-flagline/core';
import { catchError, defer, map, Observable, switchMap, take, takeUntil } from 'rxjs';
import { FLAG_OPTIONS } from '../setup';
import { injectBackground } from '../platform/background';
import { toObservable } from '../platform/to-observable';
import { injectInterceptors } from './angular-transport';
import { refusedError, requestError, unsentError } from './request-error';
import { Reply } from './send';
import { injectBaseUrl, injectTransport } from './transport';

/** A value, or a function of the context that gives it or a promise of it. */
export type Resolvable<T> = T | ((context: FlagContext) => T | PromiseLike<T>);

export interface EndpointOptions {
  /** Ask again every so many milliseconds, while the tab is visible. */
  readonly poll?: number;
  /** A function runs in an injection context before each request. */
  readonly headers?: Resolvable<Readonly<Record<string, string>>>;
  /** As in `fetch`: `include` sends cookies to another origin. Default `same-origin`. */
  readonly credentials?: 'include' | 'same-origin' | 'omit';
  /** Give up on a request after this many milliseconds. Default 10000, or `timeout` if longer. */
  readonly requestTimeout?: number;
  /** Send requests through the app's HTTP interceptors. Default false. */
  readonly interceptors?: boolean;
}

const DEFAULT_REQUEST_TIMEOUT = 10_000;

/**
 * One request to a flag endpoint for each subscription, which emits what `read` makes of the body
 * or errors with a `RequestError`. A 304 emits the last result again. A JSON `body` makes it a POST.
 * Runs in an injection context.
 */
export function injectEndpoint<T>(
  urlOption: Resolvable<string>,
  options: EndpointOptions,
  context: FlagContext,
  read: (body: FlagDocument, url: string) => T,
  body?: string,
): Observable<T> {
  const injector = inject(Injector);
  const background = injectBackground();
  const send = injectTransport(injectInterceptors(options.interceptors));
  const baseUrl = injectBaseUrl();
  const limit =
    options.requestTimeout ?? Math.max(DEFAULT_REQUEST_TIMEOUT, inject(FLAG_OPTIONS).timeout);
  let last: { url: string; etag: string | null; result: T } | undefined;

  function resolve<V>(option: Resolvable<V>): Observable<V> {
    return defer(() =>
      toObservable(
        typeof option === 'function'
          ? runInInjectionContext(injector, () => (option as (context: FlagContext) => V)(context))
          : option,
      ),
    );
  }

  function conditionalHeader(url: string): Record<string, string> {
    // Across origins this header needs a preflight, so there the browser revalidates a GET itself.
    // A POST has a preflight anyway, and its answer depends on its body, not on its query.
    const applies =
      body || (last?.url === url && new URL(url, baseUrl).origin === new URL(baseUrl).origin);
    return last?.etag && applies ? { 'If-None-Match': last.etag } : {};
  }

  function accept(url: string, reply: Reply): T {
    const { status, headers, body } = reply;
    if (status !== 304 || !last) {
      if (status >= 300) {
        const retryAfter = readRetryAfter(headers.get('Retry-After'));
        throw refusedError(url, reply, { retryAfter });
      }
      last = { url, etag: headers.get('ETag'), result: read(body, url) };
    }
    return last.result;
  }

  return defer(() => {
    let url = typeof urlOption === 'string' ? urlOption : 'the flag URL';
    const timeUp = new Observable<never>((subscriber) =>
      background.later(
        () => subscriber.error(requestError(url, `timed out after ${limit} ms`)),
        limit,
      ),
    );
    return resolve(urlOption).pipe(
      switchMap((resolved) => {
        url = resolved;
        return resolve(options.headers ?? {});
      }),
      switchMap((own) => {
        const type = body && { 'Content-Type': 'application/json' };
        const headers = { ...type, ...own, ...conditionalHeader(url) };
        return send({ url, headers, body, credentials: options.credentials });
      }),
      catchError((cause) => {
        throw unsentError(url, cause);
      }),
      takeUntil(timeUp),
      take(1),
      map((reply) => accept(url, reply)),
    );
  });
}

/** `Retry-After` is a number of seconds or a date. */
function readRetryAfter(header: string | null): number {
  return (header && (+header * 1000 || Date.parse(header) - Date.now())) || 0;
}
