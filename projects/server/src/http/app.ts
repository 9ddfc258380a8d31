import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { FlagError } from 'ngx-flagline/internal/core';
import { FlagEditor } from '../editing/flag-editor';
import { Refusal } from '../editing/refusal';
import { FlagServerOptions } from '../server-options';
import { LiveFlags } from '../serving/live-flags';
import { addAdminPage } from './admin-page';
import { addAdminRoutes } from './admin-routes';
import { EventStreams } from './event-stream';
import { Gatekeeper } from './gatekeeper';
import { addOfrepRoutes } from './ofrep-routes';
import { MAX_ADMIN_BODY, readBody } from './request-body';
import { Bindings, Identify, refusalHeaders } from './scope';

export type App = Hono<{ Bindings: Bindings }>;

/** All of the server's routes. Without an `editor` there is no admin API and no page. */
export function createApp(
  live: LiveFlags,
  streams: EventStreams,
  gatekeeper: Gatekeeper,
  editor: FlagEditor | undefined,
  options: FlagServerOptions,
): App {
  const app: App = new Hono();
  const { corsOrigins = [], trustProxy, publicPath } = options;

  const identify: Identify = ({ req, env }) => {
    // The last entry is the one that our own proxy added. The client wrote any before it.
    const forwarded = trustProxy
      ? req.header('X-Forwarded-For')?.split(',').at(-1)?.trim()
      : undefined;
    return gatekeeper.identify(
      req.header('Authorization'),
      forwarded ?? env?.incoming?.socket.remoteAddress ?? '',
    );
  };

  if (corsOrigins.length) {
    const origin = corsOrigins.includes('*') ? '*' : [...corsOrigins];
    app.use(cors({ origin, exposeHeaders: ['ETag', 'Retry-After'], maxAge: 7200 }));
  }

  addOfrepRoutes(app, {
    live,
    streams,
    identify: editor && identify,
    publicPath: publicPath?.replace(/\/+$/, ''),
  });
  if (editor) {
    addAdminRoutes(app, live, editor, identify);
    addAdminPage(app);
  }

  // An instance that serves its last good flags is still worth routing to.
  app.get('/healthz', async (c) => {
    await live.ready;
    return live.served
      ? c.json({ status: live.trouble ? 'stale' : 'ok' })
      : c.json({ status: 'unavailable' }, 503);
  });

  if (live.store.webhook) {
    app.post('/webhook', async (c) => {
      if (live.store.webhook!(await readBody(c, MAX_ADMIN_BODY), c.req.raw.headers))
        return c.body(null, 202);
      throw new Refusal(
        401,
        'The signature is wrong. Give the webhook and the server the same secret.',
      );
    });
  }

  app.notFound((c) =>
    c.json({ error: 'There is no such route. Check the method and the path.' }, 404),
  );
  app.onError((error, c) => {
    if (error instanceof Refusal)
      return c.json(
        { error: error.message, problems: error.problems },
        error.status,
        refusalHeaders(error),
      );
    // The file is unusable in the environment that was asked for.
    if (error instanceof FlagError) return c.json({ error: error.message }, 409);
    if (!c.req.raw.signal.aborted)
      live.log(`${c.req.method} ${c.req.path} failed: ${error.message}`);
    return c.json({ errorDetails: 'The server failed. Its log says why.' }, 500);
  });
  return app;
}

/** Whether a path is the flag server's, as against one of the app that it is mounted in. */
export function ownsPath({ routes }: App, url: string): boolean {
  const [path] = url.split('?');
  return routes.some((route) => {
    const [fixed, pattern] = route.path.split(/:\w+\{?|\}$/);
    if (fixed === route.path) return path === fixed;
    return (
      path.startsWith(fixed) && new RegExp(`^${pattern || '[^/]+'}$`).test(path.slice(fixed.length))
    );
  });
}
