import { Evaluation, FlagContext, FlagSet, readFlags } from 'ngx-flagline/core';
import { IncomingMessage, ServerResponse } from 'node:http';
import { findEnvironmentSlip } from '../serving/environment-slips';
import { followStore, StoreOptions } from '../serving/follow-store';
import { LiveFlags } from '../serving/live-flags';
import type { EventRecorder, RequestRecorder } from './events/event-recorder';
import type { EventServer, RequestEventSink } from './events/request-event';

/** One request's flags. They do not change while it is handled. */
export interface RequestFlags {
  isEnabled(key: string): boolean;
  evaluate(key: string): Evaluation;
  /**
   * `track(name: string, data?: object): void` records a conversion. It does nothing without the
   * `events` option.
   */
  // Only `any` lets an app's mock leave it out, and a handler call it without `?.`.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  track?: any;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace Express {
    interface Request {
      /** Set by `flagMiddleware`. */
      flags: RequestFlags;
    }
  }
}

type Middleware<Request> = (
  request: Request,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => void;

export interface FlagMiddlewareOptions<Request> extends StoreOptions {
  /** Who is asking. Take it from the app's own authentication, never from what a client claims. */
  readonly context?: (
    request: Request,
  ) => FlagContext | undefined | PromiseLike<FlagContext | undefined>;
  /** Where exposures and conversions go: a flag server, or a function of one event. */
  readonly events?: EventServer | RequestEventSink;
}

/** Sets `request.flags`. If the store or `context` fails, the request goes on with its flags off. */
export function flagMiddleware<Request extends IncomingMessage>(
  options: FlagMiddlewareOptions<Request>,
): Middleware<Request> & { close(): Promise<void> } {
  const live = followStore(options);
  const noFlags = readFlags({});
  const recording = options.events && startRecording(options.events, live);
  live.ready.then(() => {
    const slip = live.served && findEnvironmentSlip(live.served.file, live.environments);
    if (slip) live.log(slip);
  });

  async function flagsFor(request: Request): Promise<RequestFlags> {
    await live.ready;
    const recorder = await recording;
    try {
      const context = await options.context?.(request);
      return bind(live.served?.flags ?? noFlags, context, recorder?.forRequest(context ?? {}));
    } catch (error) {
      // Its message is left out, as it may quote a token or a user.
      live.log(
        `The context function threw ${(error as Error | undefined)?.name ?? 'a value'}, so this request's flags are off.`,
      );
      return bind(noFlags);
    }
  }

  const middleware: Middleware<Request> = (request, _, next) =>
    void flagsFor(request).then((flags) => {
      Object.assign(request, { flags });
      next();
    });
  async function close(): Promise<void> {
    await (await recording)?.close();
    await live.close();
  }
  return Object.assign(middleware, { close });
}

async function startRecording(
  target: EventServer | RequestEventSink,
  live: LiveFlags,
): Promise<EventRecorder | undefined> {
  try {
    const { EventRecorder } = await import('./events/event-recorder');
    return new EventRecorder(target, live);
  } catch (error) {
    live.log(`No events are sent, but flags work. ${(error as Error).message}`);
    return undefined;
  }
}

/** Answers 404 unless the flag is on. It needs `flagMiddleware` ahead of it. */
export function requireFlag(key: string): Middleware<IncomingMessage & { flags?: RequestFlags }> {
  return ({ flags }, response, next) => {
    if (!flags)
      return next(
        new Error(`requireFlag("${key}") ran before flagMiddleware(). Add that to the app first.`),
      );
    if (flags.isEnabled(key)) return next();
    // A shared cache must not hand this answer to a user who has the flag.
    response
      .writeHead(404, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store' })
      .end('Not Found');
  };
}

function bind(flags: FlagSet, context?: FlagContext, recorder?: RequestRecorder): RequestFlags {
  const now = Date.now();
  if (!recorder)
    return {
      isEnabled: (key) => flags.isEnabled(key, context, now),
      evaluate: (key) => flags.evaluate(key, context, now),
      track: () => undefined,
    };
  const evaluate = (key: string): Evaluation => {
    const evaluation = flags.evaluate(key, context, now);
    recorder.expose(key, evaluation);
    return evaluation;
  };
  return { isEnabled: (key) => evaluate(key).enabled, evaluate, track: recorder.track };
}
