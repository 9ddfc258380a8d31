import { FlagFormat } from 'ngx-flagline/core';
import { FlagSource } from '../options';
import { BuiltInSource } from './built-in-source';
import { EndpointOptions, injectEndpoint, Resolvable } from './endpoint';
import { keepFresh } from './keep-fresh';
import { injectReadDocument } from './read-document';

export interface HttpSourceOptions extends EndpointOptions {
  /** A reader from `ngx-flagline/formats`, for a file that is not in Flagline's own format. */
  readonly format?: FlagFormat;
  /** The dotted path of the flags inside a larger document, such as `app.featureFlags`. */
  readonly section?: string;
  /** The file is the same for everyone: keep it across users, and do not fetch it again. */
  readonly shared?: boolean;
}

/** A flag file at a URL, which is relative to the base href. */
export function httpSource(url: Resolvable<string>, options: HttpSourceOptions = {}): FlagSource {
  const source: BuiltInSource = (context, isResuming?: boolean) => {
    const request = injectEndpoint(url, options, context, injectReadDocument(options));
    return keepFresh(request, { poll: options.poll, isResuming });
  };
  source.canResume = true;
  source.shared = options.shared;
  if (typeof url === 'string') source.label = url;
  return source;
}
