import { catchError, map, take } from 'rxjs';
import { BuiltInSource } from './built-in-source';
import { refusedError, unsentError } from './request-error';
import { injectTransport } from './transport';

/** One request for a file. A bare URL needs none of the options of `httpSource`, nor their bytes. */
export function urlSource(url: string): BuiltInSource {
  const source: BuiltInSource = () =>
    injectTransport()({ url }).pipe(
      take(1),
      catchError((cause) => {
        throw unsentError(url, cause);
      }),
      map((reply) => {
        if (reply.status >= 300) throw refusedError(url, reply);
        return reply.body;
      }),
    );
  source.label = url;
  return source;
}
