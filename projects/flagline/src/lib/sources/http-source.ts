import { inject } from '@angular/core';
import { FlagDocument, FlagFormat } from 'ngx-flagline/core';
import { BuiltInSource, FlagSource } from '../options';
import { FLAG_OPTIONS } from '../setup';
import { readDocument } from '../state/read-document';
import { injectInterceptors } from './angular-transport';
import { EndpointOptions, injectEndpoint, Resolvable } from './endpoint';
import { keepFresh } from './keep-fresh';

export interface HttpSourceOptions extends EndpointOptions {
  /** A reader from `ngx-flagline/formats`, for a file that is not in Flagline's own format. */
  readonly format?: FlagFormat;
  /** The file is the same for everyone: keep it across users, and do not fetch it again. */
  readonly shared?: boolean;
}

/** A flag file at a URL, which is relative to the base href. */
export function httpSource(url: Resolvable<string>, options: HttpSourceOptions = {}): FlagSource {
  const source: BuiltInSource = (context, isResuming?: boolean) => {
    const send = injectInterceptors(options.interceptors);
    const request = injectEndpoint(
      url,
      { ...options, send },
      context,
      injectFileReader(options.format),
    );
    return keepFresh(request, { poll: options.poll, isResuming });
  };
  source.canResume = true;
  source.shared = options.shared;
  if (typeof url === 'string') source.label = url;
  return source;
}

/** `httpSource(url)` with no options, which keeps polling and Angular's HTTP classes out of the bundle. */
export function urlSource(url: string): BuiltInSource {
  const source: BuiltInSource = (context) => injectEndpoint(url, {}, context, injectFileReader());
  source.label = url;
  return source;
}

function injectFileReader(format?: FlagFormat): (body: FlagDocument, url: string) => FlagDocument {
  const { environment } = inject(FLAG_OPTIONS);
  return (body, url) => readDocument(body, url, { environment, format });
}
