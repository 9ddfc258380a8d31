import { inject } from '@angular/core';
import { FlagFormat } from 'ngx-flagline/core';
import { BuiltInSource, FlagSource } from '../options';
import { FLAG_OPTIONS } from '../setup';
import { readDocument } from '../state/read-document';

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
    const reading = { environment: inject(FLAG_OPTIONS).environment, format: options.format };
    const request = injectEndpoint(url, options, context, (body, resolved) =>
      readDocument(body, resolved, reading),
    );
    return keepFresh(request, { poll: options.poll, isResuming });
  };
  source.canResume = true;
  source.shared = options.shared;
  if (typeof url === 'string') source.label = url;
  return source;
}
