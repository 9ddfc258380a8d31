import { Evaluation, FlagContext, FlagSet, readFlags } from 'ngx-flagline/core';
import { IncomingMessage, ServerResponse } from 'node:http';
import { findEnvironmentSlip } from '../serving/environment-slips';
import { followStore, StoreOptions } from '../serving/follow-store';

/** One request's flags. They do not change while it is handled. */
export interface RequestFlags {
  isEnabled(key: string): boolean;
  evaluate(key: string): Evaluation;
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
}

/** Sets `request.flags`. If the store or `context` fails, the request goes on with its flags off. */
export function flagMiddleware<Request extends IncomingMessage>(
  options: FlagMiddlewareOptions<Request>,
): Middleware<Request> & { close(): Promise<void> } {
  const live = followStore(options);
  const noFlags = readFlags({});
  live.ready.then(() => {
    const slip = live.served && findEnvironmentSlip(live.served.file, live.environments);
    if (slip) live.log(slip);
  });

  async function flagsFor(request: Request): Promise<RequestFlags> {
    await live.ready;
    try {
      return bind(live.served?.flags ?? noFlags, await options.context?.(request));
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
  return Object.assign(middleware, { close: () => live.close() });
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

function bind(flags: FlagSet, context?: FlagContext): RequestFlags {
  const now = Date.now();
  return {
    isEnabled: (key) => flags.isEnabled(key, context, now),
    evaluate: (key) => flags.evaluate(key, context, now),
  };
}
