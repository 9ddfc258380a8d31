import { PlatformLocation } from '@angular/common';
import { inject, InjectionToken, REQUEST } from '@angular/core';
import { catchError, map, Observable, throwError } from 'rxjs';
import { toError } from '../messages';
import { Reply, Send } from './send';

interface NodeGlobals {
  readonly process?: {
    getBuiltinModule?(name: string): { readonly workerData?: { readonly assetFiles?: object } };
  };
}

/** Shared by the sources of one render. */
const RENDER = new InjectionToken('', { factory: () => ({ isForFlagUrl: false }) });

/** A server's DOM has no `baseURI`. */
export function injectServerBaseUrl(): string {
  const location = inject(PlatformLocation);
  return new URL(location.getBaseHrefFromDOM() || location.href, location.href).href;
}

/** Fits `send` to a server, which may be asking itself. Runs in an injection context. */
export function fromServer(send: Send, baseUrl: string): Send {
  const page = inject(REQUEST, { optional: true });
  const render = inject(RENDER);
  return (request) => {
    const target = new URL(request.url, baseUrl);
    // A catch-all route renders a page for a missing file, and that page would ask for it again.
    // Its later sources stop too, or the pages for two missing files would ask for each other.
    render.isForFlagUrl ||= !!page && withoutQuery(new URL(page.url)) === withoutQuery(target);
    if (render.isForFlagUrl)
      return throwError(() => new Error('the server renders a page at this URL, not a flag file'));
    const reply = send({ ...request, url: prerenderedAsset(target, baseUrl) ?? request.url });
    const hasInferredHttp = page && target.protocol === 'http:' && !/^http:/i.test(request.url);
    return hasInferredHttp ? withProxyAdvice(reply, target.origin) : reply;
  };
}

/**
 * Angular 22 drops the proxy headers that it was not told to trust, so nothing here can tell that
 * the visitor used https. Production builds keep this advice, since only they stand behind a proxy.
 */
function withProxyAdvice(replies: Observable<Reply>, origin: string): Observable<Reply> {
  const advice = `the server asked ${origin}; behind a proxy that ends TLS, set NG_TRUST_PROXY_HEADERS=x-forwarded-proto,x-forwarded-host or give an absolute URL`;
  return replies.pipe(
    map((reply) => ({ ...reply, advice })),
    catchError((cause) => {
      throw new Error(`${toError(cause).message}; ${advice}`, { cause });
    }),
  );
}

function withoutQuery({ origin, pathname }: URL): string {
  return origin + pathname;
}

/**
 * While it prerenders, Angular's builder serves assets from `/`, whatever the base href. No token
 * tells a build from a server without `REQUEST`, so this looks at its worker's list of assets.
 */
function prerenderedAsset(target: URL, baseUrl: string): string | undefined {
  const { process } = globalThis as NodeGlobals;
  const assets = process?.getBuiltinModule?.('node:worker_threads').workerData?.assetFiles;
  const folder = new URL('.', baseUrl).href;
  if (!assets || !target.href.startsWith(folder)) return undefined;
  const asset = new URL(`${target.origin}/${target.href.slice(folder.length)}`);
  return decodeURIComponent(asset.pathname) in assets ? asset.href : undefined;
}
