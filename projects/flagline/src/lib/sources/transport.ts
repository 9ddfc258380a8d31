import { DOCUMENT } from '@angular/common';
import { inject } from '@angular/core';
import { Observable } from 'rxjs';
import { injectBackground } from '../platform/background';
import { injectTestBackend } from './angular-transport';
import { afterPreload } from './preload-link';
import { Send } from './send';
import { fromServer, injectServerBaseUrl } from './server-transport';

declare const ngDevMode: unknown;
declare const ngServerMode: unknown;

/** What relative URLs are relative to: the base href, on a server as in the browser. */
export function injectBaseUrl(): string {
  return (typeof ngServerMode === 'undefined' || ngServerMode) && injectBackground().isServer
    ? injectServerBaseUrl()
    : inject(DOCUMENT).baseURI;
}

/** Angular's service worker leaves alone a request with this parameter. A header would need CORS. */
export function pastServiceWorker(url: string): string {
  if (!globalThis.navigator?.serviceWorker?.controller) return url;
  return url.replace(/#.*|$/, `${/^[^#]*\?/.test(url) ? '&' : '?'}ngsw-bypass=true`);
}

/** Picks how requests are sent, unless the caller has `chosen`. Runs in an injection context. */
export function injectTransport(chosen?: Send): Send {
  if (typeof ngDevMode === 'undefined' || ngDevMode) chosen ??= injectTestBackend();
  const baseUrl = injectBaseUrl();
  const plainFetch = throughFetch(baseUrl);
  const send = chosen ?? plainFetch;
  if ((typeof ngServerMode === 'undefined' || ngServerMode) && injectBackground().isServer)
    return fromServer(send, baseUrl);
  const document = inject(DOCUMENT);
  return (request) =>
    afterPreload(document, { ...request, url: pastServiceWorker(request.url) }, send, plainFetch);
}

function throughFetch(baseUrl: string): Send {
  return ({ url, headers, body, credentials }) =>
    new Observable((subscriber) => {
      const abort = new AbortController();
      // `no-cache` has the browser ask the server each time, which XMLHttpRequest cannot do.
      fetch(new URL(url, baseUrl).href, {
        method: body ? 'POST' : 'GET',
        headers,
        body,
        credentials,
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
