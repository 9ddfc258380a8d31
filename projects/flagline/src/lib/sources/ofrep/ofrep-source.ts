import { FlagContext } from 'ngx-flagline/core';
import { finalize, map, tap } from 'rxjs';
import { BuiltInSource, FlagSource } from '../../options';
import { userIdOf } from '../../state/context-feed';
import { EndpointOptions, injectEndpoint } from '../endpoint';
import { keepFresh } from '../keep-fresh';
import { injectBaseUrl } from '../transport';
import { readBulkAnswer } from './bulk-answer';
import { Change, EventStreams } from './event-streams';

/**
 * Flags evaluated on a server that speaks the OpenFeature Remote Evaluation Protocol. They stay
 * live over the event streams that it names.
 */
export function ofrepSource(baseUrl: string, options: EndpointOptions = {}): FlagSource {
  const url = `${baseUrl.replace(/\/+$/, '')}/ofrep/v1/evaluate/flags`;
  const source: BuiltInSource = (context) => {
    const { origin } = new URL(url, injectBaseUrl());
    const streams = new EventStreams();
    let change: Change = {};
    const nextUrl = (): string => {
      const query = new URLSearchParams(change).toString();
      // Only the request that a change sets off may carry its details.
      change = {};
      return query ? `${url}?${query}` : url;
    };
    const request = injectEndpoint(
      nextUrl,
      options,
      context,
      (body) => readBulkAnswer(body, url, origin),
      requestBody(context),
    );
    const nudges = streams.changes.pipe(tap((latest) => (change = latest)));
    return keepFresh(request, { poll: options.poll || Infinity, nudges }).pipe(
      map((answer) => {
        if (answer instanceof Error) return answer;
        streams.follow(answer.streams);
        return answer.flags;
      }),
      finalize(() => streams.close()),
    );
  };
  source.label = url;
  source.isLive = true;
  return source;
}

function requestBody(context: FlagContext): string {
  // The protocol requires a key, so a visitor with no id sends an empty one.
  const targetingKey = userIdOf(context) ?? context.visitorId ?? context['targetingKey'] ?? '';
  return JSON.stringify({ context: { ...context, targetingKey } });
}
