import { catchError, map, take } from 'rxjs';
import { BuiltInSource } from './built-in-source';
import { requestError, unsentError } from './request-error';
import { injectTransport } from './transport';

/** One request for a file. A bare URL needs none of the options of `httpSource`, nor their bytes. */
export function urlSource(url: string): BuiltInSource {
  const source: BuiltInSource = () =>
    injectTransport()({ url }).pipe(
      take(1),
      catchError((cause) => {
        throw unsentError(url, cause);
      }),
      map(({ status, body }) => {
        if (status >= 300) throw requestError(url, `HTTP ${status}`, { status });
        return body;
      }),
    );
  source.label = url;
  return source;
}
