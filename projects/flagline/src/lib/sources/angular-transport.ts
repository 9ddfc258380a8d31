import {
  HttpBackend,
  HttpErrorResponse,
  HttpHandler,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject } from '@angular/core';
import { FlagDocument } from 'ngx-flagline/core';
import { Observable } from 'rxjs';
import { Reply, Send } from './send';

declare const ngDevMode: unknown;

/** Sends through the app's interceptors, if they are wanted and the app has HttpClient. */
export function injectInterceptors(areWanted: boolean | undefined): Send | undefined {
  const handler = areWanted && inject(HttpHandler, { optional: true });
  return handler ? throughAngular(handler) : undefined;
}

/** In a spec: HttpTestingController's backend, or the app's own where jsdom has no fetch. */
export function injectTestBackend(): Send | undefined {
  const backend = inject(HttpBackend, { optional: true });
  return backend && ('expectOne' in backend || !globalThis.fetch)
    ? throughAngular(backend)
    : undefined;
}

function throughAngular(handler: HttpHandler): Send {
  // HttpTestingController can turn a flushed object into text, but not into bytes.
  const isTest =
    (typeof ngDevMode === 'undefined' || ngDevMode) && 'expectOne' in inject(HttpBackend);
  const responseType: 'text' | 'arraybuffer' = isTest ? 'text' : 'arraybuffer';
  return ({ url, headers, body, credentials }) =>
    new Observable((subscriber) => {
      const init = {
        headers: new HttpHeaders(headers),
        responseType,
        // The transfer cache would copy the whole file, with its server-only flags, into the page.
        transferCache: false,
        // Every backend knows `withCredentials`. Only fetch's knows `credentials`, and both at once warn.
        withCredentials: credentials === 'include',
        credentials: credentials === 'omit' ? credentials : undefined,
      };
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
