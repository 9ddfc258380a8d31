import express from 'express';
import { createFlagServer, flagMiddleware, requireFlag } from 'ngx-flagline/server';
import { clientOf, TOKEN } from '../../spec-support/client';
import { eventually } from '../../spec-support/eventually';
import { cleanUps, flagFile, listenOnLoopback } from '../../spec-support/server';

const FILE = {
  flags: { beta: { serverOnly: true, rules: [{ users: ['u-17'] }] }, open: true, size: 20 },
};

async function startApp(store: string) {
  const context = async (request: express.Request) => {
    if (request.get('x-user') === 'broken') throw new Error('no session');
    return { user: { id: request.get('x-user') } };
  };
  const flags = flagMiddleware({ store, context, log: () => undefined });
  cleanUps.push(flags.close);
  const app = express().use(flags);
  for (const key of ['beta', 'open'])
    app.get(`/${key}`, requireFlag(key), (request, response) =>
      response.json({ size: request.flags.evaluate('size').value }),
    );
  const { send } = clientOf(await listenOnLoopback(app));
  return (path: string, user: string) => send('GET', path, undefined, { 'x-user': user });
}

it('answers 404 unless the flag is on for the user, and follows the file', async () => {
  const file = flagFile(FILE);
  const get = await startApp(file.path);
  expect([(await get('/beta', 'u-17')).body, (await get('/beta', 'u-1')).status]).toEqual([
    { size: 20 },
    404,
  ]);
  file.write({ beta: false });
  await eventually(async () => expect((await get('/beta', 'u-17')).status).toBe(404));
});

it('keeps flags off when the context or the store fails', async () => {
  const file = flagFile(FILE);
  expect((await (await startApp(file.path))('/open', 'broken')).status).toBe(404);
  expect((await (await startApp(`${file.path}.missing`))('/open', 'u-17')).status).toBe(404);
});

it.each(['/flags', ''])(
  "mounts at %p in an app, behind its body parser, and leaves the app's own routes alone",
  async (mount) => {
    const server = createFlagServer({
      log: () => undefined,
      store: flagFile(FILE).path,
      tokens: { tester: TOKEN },
    });
    cleanUps.push(server.close);
    const app = express()
      .use(express.json())
      .use(mount || '/', server.handler)
      .use((_, response) => response.send('app'));
    const { send, api } = clientOf((await listenOnLoopback(app)) + mount);
    const json = { 'Content-Type': 'application/json' };
    expect((await api('PATCH', 'flags/open', { enabled: false }, json)).status).toBe(200);
    const { body } = await send('POST', '/ofrep/v1/evaluate/flags', { context: {} }, json);
    expect([body.flags[0].value, body.eventStreams[0].endpoint.requestUri]).toEqual([
      false,
      `${mount}/ofrep/v1/events`,
    ]);
    for (const path of ['/', '/api/orders', '/admin/users'])
      expect((await send('GET', path)).text).toBe('app');
  },
);
