import { DOCUMENT } from '@angular/common';
import { inject, Injector, runInInjectionContext } from '@angular/core';
import { FlagContext, normalContext } from 'ngx-flagline/internal/core';
import { defer, finalize, map, Observable, Subject } from 'rxjs';
import { FlagSource } from '../../options';
import { injectBackground } from '../../platform/background';
import { userIdOf } from '../../state/asker';
import { BuiltInSource } from '../built-in-source';
import { EndpointOptions, injectEndpoint } from '../endpoint';
import { keepFresh } from '../keep-fresh';
import { injectBaseUrl } from '../transport';
import { BulkAnswer, readBulkAnswer } from './bulk-answer';
import { Change } from './change';
import { EventStream, StreamListener, StreamTarget } from './event-stream';

export interface OfrepSourceOptions extends EndpointOptions {
  /**
   * Builds the context that is sent, in place of Flagline's own. It runs in an injection context.
   * A result with no `targetingKey` gets the usual one.
   */
  readonly context?: (context: FlagContext) => object;
}

/**
 * Flags evaluated on a server that speaks the OpenFeature Remote Evaluation Protocol. They stay
 * live over the event streams that it names.
 */
export function ofrepSource(baseUrl: string, options: OfrepSourceOptions = {}): FlagSource {
  const url = `${baseUrl.replace(/\/+$/, '')}/ofrep/v1/evaluate/flags`;
  const source: BuiltInSource = (context) => {
    const injector = inject(Injector);
    const { origin } = new URL(url, injectBaseUrl());
    const body = requestBody(context, options.context?.(context));
    const nudges = new Subject<void>();
    let change: Change = {};
    const nextUrl = (): string => {
      const query = new URLSearchParams(change).toString();
      // Only the request that a change sets off may carry its details.
      change = {};
      return query ? `${url}?${query}` : url;
    };
    const newEndpoint = (): Observable<BulkAnswer> =>
      injectEndpoint(
        nextUrl,
        options,
        context,
        (reply) => readBulkAnswer(reply, url, origin),
        body,
      );
    let endpoint = newEndpoint();
    const follow = injectStreams(
      { withCredentials: options.credentials === 'include' },
      {
        onChange(latest) {
          change = latest ?? change;
          nudges.next();
        },
        onIdle() {
          // The protocol wants the next request to be unconditional, and a new endpoint has no ETag.
          endpoint = runInInjectionContext(injector, newEndpoint);
          change = {};
        },
      },
    );
    const request = defer(() => endpoint);
    return keepFresh(request, { poll: options.poll || Infinity, nudges }).pipe(
      map((answer) => {
        if (answer instanceof Error) return answer;
        follow(answer.streams);
        return answer.flags;
      }),
      finalize(() => follow([])),
    );
  };
  source.label = url;
  source.isLive = true;
  return source;
}

/** Gives a function that keeps exactly its `targets` open. */
function injectStreams(
  init: EventSourceInit,
  listener: StreamListener,
): (targets: readonly StreamTarget[]) => void {
  const background = injectBackground();
  const document = inject(DOCUMENT);
  const streams: EventStream[] = [];
  return (targets) => {
    if (background.isServer || !globalThis.EventSource) return;
    for (const stream of streams.splice(targets.length)) stream.close();
    targets.forEach((target, index) => {
      if (streams[index]) streams[index].moveTo(target);
      else streams.push(new EventStream(target, listener, background, document, init));
    });
  };
}

function requestBody(given: FlagContext, mapped?: object): string {
  const context = normalContext(given);
  const sent = mapped ? normalContext(mapped as FlagContext) : context;
  // The protocol requires a key, so a visitor with no id sends an empty one.
  const usualKey = userIdOf(context) ?? context.visitorId ?? context['targetingKey'] ?? '';
  const key = (mapped && sent['targetingKey']) ?? usualKey;
  return JSON.stringify({ context: { ...sent, targetingKey: `${key}` } });
}
