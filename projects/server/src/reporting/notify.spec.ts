import { createFlagServer } from 'ngx-flagline/server';
import { createHmac } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { eventually } from '../../spec-support/eventually';
import { flagFile, listenOnLoopback } from '../../spec-support/server';
import { serveTeam } from '../../spec-support/team';

const OFF = { enabled: false };

/** A server that notifies a receiver, which gives these statuses first. With 0 it never answers. */
async function notifying(...statuses: number[]) {
  const received: { body: string; signature: unknown; json: any }[] = [];
  const url = await listenOnLoopback(async (request, response) => {
    const body = await text(request);
    const signature = request.headers['x-flagline-signature-256'];
    received.push({ body, signature, json: JSON.parse(body) });
    const status = statuses.shift() ?? 200;
    if (status) response.writeHead(status).end();
  });
  const notify = { url: `${url}/hooks/private-path`, secret: 's3' };
  return { received, ...(await serveTeam({ flags: { a: true, b: true } }, { notify })) };
}

it('posts a change in words, signed, with markup kept as text', async () => {
  const { as, received } = await notifying();
  const reason = encodeURIComponent('<!channel> & errors');
  await as('alerts', 'PATCH', `flags/a?environment=production&reason=${reason}`, OFF);
  await eventually(() => expect(received).toHaveLength(1));
  const [{ body, signature, json }] = received;
  expect(signature).toBe(`sha256=${createHmac('sha256', 's3').update(body).digest('hex')}`);
  expect(json).toMatchObject({
    who: 'alerts',
    key: 'a',
    reason: '<!channel> & errors',
    changes: [{ key: 'a', environment: 'production', widens: false }],
  });
  expect(json.text).toMatch(
    /^alerts changed a\.\n.*production.*\nReason: &lt;!channel&gt; &amp; errors$/,
  );
});

it('tries again, and keeps the order', async () => {
  const { api, received } = await notifying(503, 429);
  await api('PATCH', 'flags/a', OFF);
  await api('PATCH', 'flags/b', OFF);
  await eventually(() => expect(received.map(({ json }) => json.key).join('')).toBe('aaab'));
  expect(new Set(received.map(({ json }) => json.id)).size).toBe(2);
});

it('writes on while the receiver hangs, and says at the end what was not told', async () => {
  const { api, received, values, server, logged } = await notifying(0);
  await api('PATCH', 'flags/a', OFF);
  await eventually(() => expect(received).toHaveLength(1));
  await api('PATCH', 'flags/b', OFF);
  expect(await values()).toEqual({ a: false, b: false });
  await server.close();
  expect(logged.filter((line) => line.includes('was not told'))).toHaveLength(2);
});

it('gives up on a refusal, and keeps the URL out of the log', async () => {
  const { api, logged } = await notifying(404);
  await api('PATCH', 'flags/a', OFF);
  await eventually(() => expect(logged.at(-1)).toContain('it answered 404'));
  expect(logged.join()).not.toContain('private-path');
});

it('tells of an edit of the file, and of no dry run or refusal', async () => {
  const { api, as, file, received } = await notifying();
  await api('PATCH', 'flags/a?dryRun=true', OFF);
  await as('backend', 'PATCH', 'flags/a', OFF);
  file.write({ flags: { a: true, b: false } });
  await eventually(() =>
    expect(received).toMatchObject([
      { json: { who: 'file edit', key: 'b', text: expect.stringContaining('production') } },
    ]),
  );
});

it.each(['hooks.example/private', 'https://user:private@hooks.example'])(
  'refuses %s at the start',
  (url) => {
    const options = { store: flagFile({}).path, tokens: { a: 'b' }, notify: { url, secret: 's' } };
    expect(() => createFlagServer(options)).toThrow(/^(?!.*private).*cannot be used/);
  },
);
