import { Hono, MiddlewareHandler } from 'hono';
import { FlagError } from 'ngx-flagline/internal/core';
import { EditRefusal } from 'ngx-flagline/internal/flag-file';
import { FlagEditor } from '../editing/flag-editor';
import { Refusal } from '../editing/refusal';
import { metricsResponse } from '../reporting/metrics';
import { LiveFlags } from '../serving/live-flags';
import { WriteHealth } from '../serving/write-health';
import { addAdminPage } from './admin-page';
import { adminRoutes } from './admin-scope';
import { addEventRoutes, EventAnswers, needsEvents } from './event-routes';
import { addOfrepRoutes, OfrepParts } from './ofrep-routes';
import { wasParsed } from './parsed-body';
import { addReadRoutes } from './read-routes';
import { MAX_ADMIN_BODY, readBody } from './request-body';
import { App, inEachEnvironment, refusalHeaders, routedEnvironment } from './scope';
import { addWriteRoutes } from './write-routes';

interface AppParts extends OfrepParts {
  readonly cors?: MiddlewareHandler;
  /** Absent when the server has no tokens. It then has no admin API, page or metrics. */
  readonly admin?: { readonly editor: FlagEditor; readonly health: WriteHealth };
  /** Absent when the server keeps no events. */
  readonly events?: Promise<EventAnswers>;
}

/** All of the server's routes. */
export function createApp(parts: AppParts): App {
  const { live, door, streams, tallies, cors, admin, events } = parts;
  const app: App = new Hono();
  if (cors) app.use(cors);
  addOfrepRoutes(app, parts);
  addHealthCheck(app, live, admin?.health);
  if (live.store.webhook) addWebhook(app, live);

  const route = adminRoutes(app, live, door);
  if (events) addEventRoutes(app, admin && route, events);
  if (admin) {
    addReadRoutes(route, live, admin.editor, admin.health, !!events);
    addWriteRoutes(route, live, admin.editor);
    addAdminPage(app);
    route('GET', '/metrics', async () => {
      const isWritable = !(await admin.health.whyUnwritable());
      return metricsResponse({ live, tallies, openStreams: streams.count, isWritable });
    });
  }

  app.notFound((c) => {
    const error =
      !events && needsEvents(c.req.path)
        ? 'This server keeps no events. Start it with --events events.db, or the option "events".'
        : 'There is no such route. Check the method and the path.';
    return c.json({ error }, 404);
  });
  app.onError((error, c) => {
    const refusal = asRefusal(error);
    if (refusal) {
      door.noteRefusal(c, refusal);
      const { message, problems, status } = refusal;
      return c.json({ error: message, problems }, status, refusalHeaders(refusal));
    }
    if (!c.req.raw.signal.aborted)
      live.log(`${c.req.method} ${c.req.path} failed: ${error.message}`);
    return c.json({ errorDetails: 'The server failed. Its log says why.' }, 500);
  });
  return app;
}

/** An instance that serves its last good flags, or cannot write, is still worth routing to. */
function addHealthCheck(app: App, live: LiveFlags, health: WriteHealth | undefined): void {
  app.on('GET', inEachEnvironment('/healthz'), async (c) => {
    const environment = routedEnvironment(c, live);
    await live.ready;
    const read = live.served?.byEnvironment.get(environment);
    if (!read) return c.json({ status: 'unavailable' }, 503);
    if (live.trouble || read.file !== live.served!.file) return c.json({ status: 'stale' });
    return c.json({ status: (await health?.whyUnwritable()) ? 'unwritable' : 'ok' });
  });
}

function addWebhook(app: App, { store }: LiveFlags): void {
  app.post('/webhook', async (c) => {
    if (store.webhook!(await readBody(c, MAX_ADMIN_BODY), c.req.raw.headers))
      return c.body(null, 202);
    throw new Refusal(
      401,
      wasParsed(c.env?.incoming)
        ? 'The signature cannot be checked, because a body parser has read the request first. Mount the flag server ahead of express.json() and express.urlencoded().'
        : 'The signature is wrong. Give the webhook and the server the same secret.',
    );
  });
}

function asRefusal(error: Error): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof EditRefusal)
    return new Refusal(error.kind === 'invalid' ? 422 : 409, error.message, error.problems);
  // The file is unusable in the environment that was asked for.
  return error instanceof FlagError ? new Refusal(409, error.message) : undefined;
}
