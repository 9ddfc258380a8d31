import { Hono } from 'hono';
import { getRequestListener } from '@hono/node-server';
import { deepEqual, match, rejects } from 'node:assert/strict';
import { it, TestContext } from 'node:test';
import { serveOnLoopback } from '../process/loopback-server';
import { recordRoutes, routeBreaks } from './routes';
import { listRoutes, withServers } from './servers';

const RELEASED = ['GET /healthz', 'PUT /api/flags/:key'];

async function serving(t: TestContext, routes: string[], app = new Hono()) {
  for (const [method, path] of routes.map((route) => route.split(' '))) {
    app.on(method, path, (c) => c.json({}));
  }
  const { url, close } = await serveOnLoopback(
    getRequestListener(app.fetch, { overrideGlobalObjects: false }),
  );
  t.after(close);
  return { server: url };
}

async function breaks(t: TestContext, routes: string[], app?: Hono) {
  const record = await recordRoutes(RELEASED, await serving(t, RELEASED));
  return (await routeBreaks(record, await serving(t, routes, app))).join('\n');
}

it('passes a new route', async (t) =>
  deepEqual(await breaks(t, [...RELEASED, 'GET /metrics']), ''));

it('fails when a path goes', async (t) =>
  deepEqual(
    await breaks(t, ['GET /health', RELEASED[1]]),
    'server: GET /healthz answered 200 application/json, and now answers 404.',
  ));

it('fails when a method goes', async (t) =>
  match(await breaks(t, [RELEASED[0], 'POST /api/flags/:key']), /PUT \/api\/flags\/:key .* 404/));

it('fails when a public route needs a token', async (t) => {
  const guarded = new Hono().use(async (c, next) =>
    c.req.header('Authorization') ? next() : c.body(null, 401),
  );
  match(await breaks(t, RELEASED, guarded), /^server: GET \/healthz .* 401\.$/);
});

it('fails when a page answers in the place of a route', async (t) => {
  const app = new Hono().get('*', (c) => c.html('<p>Admin</p>'));
  match(await breaks(t, [RELEASED[1]], app), /GET \/healthz .* 200 text\/html/);
});

it('does not record a route that refuses its probe', async (t) =>
  rejects(recordRoutes(['GET /absent'], await serving(t, RELEASED)), /probe of GET \/absent/));

it('lists the routes of the built server, and has a probe that each one takes', async () => {
  const listed = await listRoutes();
  const routes = await withServers((servers) => recordRoutes(listed, servers));
  deepEqual(
    [routes['createFlagServer']['POST /webhook'], routes['flagline serve']['GET /']],
    ['202', '302'],
  );
});
