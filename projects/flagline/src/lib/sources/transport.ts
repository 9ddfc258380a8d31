import {
  HttpBackend,
  HttpErrorResponse,
  HttpHandler,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { DOCUMENT, inject } from '@angular/core';
import { FlagDocument } from 'ngx-flagline/core';
import { Observable } from 'rxjs';
import { Background } from '../state/background';
import { fromServer, injectServerBaseUrl } from './server-transport';

declare const ngDevMode: unknown;
declare const ngServerMode: unknown;

export interface FlagRequest {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Makes it a POST. */
  readonly body?: string;
}

/** Any HTTP reply, whatever its status. */
export interface Reply {
  readonly status: number;
  readonly headers: { get(name: string): string | null };
  readonly body: FlagDocument;
}

export type Send = (request: FlagRequest) => Observable<Reply>;

/** What relative URLs are relative to: the base href, on a server as in the browser. */
export function injectBaseUrl(): string {
  return (typeof ngServerMode === 'undefined' || ngServerMode) && inject(Background).isServer
    ? injectServerBaseUrl()
    : inject(DOCUMENT).baseURI;
}

/** Angular's service worker leaves alone a request with this parameter. A header would need CORS. */
export function pastServiceWorker(url: string): string {
  if (!globalThis.navigator?.serviceWorker?.controller) return url;
  return url.replace(/#.*|$/, `${/^[^#]*\?/.test(url) ? '&' : '?'}ngsw-bypass=true`);
}

/** Picks how requests are sent. Runs in an injection context. */
export function injectTransport(useInterceptors?: boolean): Send {
  const handler = useInterceptors && inject(HttpHandler, { optional: true });
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    const backend = inject(HttpBackend, { optional: true });
    // HttpTestingController can turn a flushed object into text, but not into bytes.
    if (backend && 'expectOne' in backend) return throughAngular(handler || backend, 'text');
    // jsdom has no fetch.
    if (backend && !globalThis.fetch) return throughAngular(handler || backend, 'arraybuffer');
  }
  const baseUrl = injectBaseUrl();
  const send = handler ? throughAngular(handler, 'arraybuffer') : throughFetch(baseUrl);
  return (typeof ngServerMode === 'undefined' || ngServerMode) && inject(Background).isServer
    ? fromServer(send, baseUrl)
    : send;
}

function throughFetch(baseUrl: string): Send {
  return ({ url, headers, body }) =>
    new Observable((subscriber) => {
      const abort = new AbortController();
      // `no-cache` has the browser ask the server each time, which XMLHttpRequest cannot do.
      fetch(new URL(url, baseUrl).href, {
        method: body ? 'POST' : 'GET',
        headers,
        body,
        cache: 'no-cache',
        signal: abort.signal,
      })
        .then(async (response) => {
          const { status, headers } = response;
          subscriber.next({ status, headers, body: await response.arrayBuffer() });
        })
        .catch((error) => subscriber.error(error));
      return () => abort.abort();
    });
}

function throughAngular(handler: HttpHandler, responseType: 'text' | 'arraybuffer'): Send {
  return ({ url, headers, body }) =>
    new Observable((subscriber) => {
      // The transfer cache would copy the whole file, with its server-only flags, into the page.
      const init = { headers: new HttpHeaders(headers), responseType, transferCache: false };
      const pass = (reply: Partial<HttpResponse<FlagDocument> | HttpErrorResponse>): void =>
        subscriber.next({
          status: reply.status!,
          headers: reply.headers!,
          body: (reply as Reply).body ?? '',
        });
      return handler
        .handle(new HttpRequest(body ? 'POST' : 'GET', url, body ?? null, init))
        .subscribe({
          next: (event) => 'body' in event && pass(event),
          error: (error) =>
            error?.status && error.headers ? pass(error) : subscriber.error(error),
        });
    });
}
