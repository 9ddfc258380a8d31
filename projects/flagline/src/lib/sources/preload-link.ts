import { catchError, Observable, of, switchMap } from 'rxjs';
import { FlagRequest, Reply, Send } from './send';

/** A lazy route may first ask for its flags long after the page did. */
const MAX_AGE = 10_000;

/**
 * Takes up the answer to a `<link rel="preload">` for the request's URL, and uses it if it is what
 * `send` would get. The browser hands that answer to the first matching fetch whatever its `cache`
 * option, so even one that is of no use has to be taken out of the way.
 */
export function afterPreload(
  document: Document,
  request: FlagRequest,
  send: Send,
  plainFetch: Send,
): Observable<Reply> {
  const { url, headers = {}, body, credentials } = request;
  const links = document.querySelectorAll<HTMLLinkElement>('link[rel=preload][as=fetch]');
  const link = Array.from(links).find(({ href }) => href === new URL(url, document.baseURI).href);
  if (!link) return send(request);
  const isSameRequest = send === plainFetch && !body && !Object.keys(headers).length;
  return plainFetch({ url, credentials }).pipe(
    catchError(() => of(undefined)),
    switchMap((reply) => {
      link.remove();
      return reply && isSameRequest && isFresh(link.href) ? of(reply) : send(request);
    }),
  );
}

/** Whether the preload has just come from the server. One from the HTTP cache transfers no bytes. */
function isFresh(url: string): boolean {
  const [preload] = performance.getEntriesByName(url) as PerformanceResourceTiming[];
  return preload?.transferSize > 0 && performance.now() - preload.responseEnd < MAX_AGE;
}
