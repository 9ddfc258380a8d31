import { TOKEN } from '../../spec-support/client';
import { eventually } from '../../spec-support/eventually';
import { serveFile, startServer } from '../../spec-support/server';

const FILE = {
  flags: {
    beta: {
      requires: ['secret'],
      rules: [{ users: ['u-17'] }, { when: "user.plan === 'pro'" }, { groups: ['staff'] }],
    },
    secret: { serverOnly: true },
    blocked: { requires: ['!secret'] },
    signedIn: { rules: [{ when: 'user?.id' }] },
  },
};

async function openStream(url: string) {
  const abort = new AbortController();
  const response = await fetch(`${url}/ofrep/v1/events`, { signal: abort.signal });
  const stream = {
    status: response.status,
    text: '',
    ended: false,
    close: () => abort.abort(),
    events: () => stream.text.split('refetchEvaluation').length - 1,
  };
  const write = (chunk: Uint8Array) => void (stream.text += Buffer.from(chunk));
  response.body!.pipeTo(new WritableStream({ write })).then(
    () => (stream.ended = true),
    () => undefined,
  );
  return stream;
}

it.each<[object, boolean, boolean]>([
  [{ targetingKey: 'u-17' }, true, true],
  [{ targetingKey: 'u-1', user: { id: 'u-17' } }, false, true],
  [{ targetingKey: 'u-1', user: { plan: 'pro' } }, true, true],
  [{ targetingKey: 'u-1', groups: ['staff'] }, true, true],
  [{ targetingKey: 'u-17', visitorId: 'u-17' }, false, false],
  [{}, false, false],
])('evaluates for %j', async (context, beta, signedIn) => {
  expect(await (await serveFile(FILE)).values(context)).toEqual({ beta, signedIn, blocked: false });
});

it('shows no rule and no server-only flag without a token', async () => {
  const { evaluate, send } = await serveFile(FILE);
  expect((await evaluate({ targetingKey: 'u-17' })).text).not.toMatch(/secret|rule|staff|plan/);
  expect((await evaluate({}, 'secret')).text).toBe(
    (await evaluate({}, 'absent')).text.replaceAll('absent', 'secret'),
  );
  expect((await evaluate({}, 'secret', { Authorization: `Bearer ${TOKEN}` })).body).toEqual({
    key: 'secret',
    value: true,
    reason: 'STATIC',
  });
  expect((await evaluate({}, 'secret', { Authorization: 'Bearer wrong' })).status).toBe(401);
  for (const [method, path] of [
    ['GET', 'flags'],
    ['GET', 'flags/beta'],
    ['GET', 'audit'],
    ['POST', 'evaluate'],
    ['PUT', 'flags/a'],
    ['PATCH', 'flags/a'],
    ['DELETE', 'flags/a'],
  ]) {
    expect((await send(method, `/api/${path}`)).status).toBe(401);
  }
});

it('has no admin API with no tokens', async () => {
  expect((await (await serveFile(FILE, { tokens: {} })).api('GET', 'flags')).status).toBe(404);
});

it("answers 304 until this context's results change", async () => {
  const { evaluate } = await serveFile(FILE);
  const headers = { 'If-None-Match': (await evaluate()).headers.get('ETag')! };
  expect([
    (await evaluate({}, '', headers)).status,
    (await evaluate({ targetingKey: 'u-17' }, '', headers)).status,
  ]).toEqual([304, 200]);
});

it('gives each different reply a tag of its own', async () => {
  const flags = Object.fromEntries(
    [...'abcdef'].flatMap((key) => [
      [key, { rules: [{ rollout: 50 }] }],
      [`${key}-size`, 1],
    ]),
  );
  const { evaluate, api } = await serveFile({ flags });
  const [replies, tags] = [new Set(), new Set()];
  for (let user = 0; user < 200; user++) {
    if (user % 50 === 0) await api('PUT', `flags/${'acef'[user / 50]}-size`, 2);
    const { text, headers } = await evaluate({ targetingKey: `u-${user}` });
    replies.add(text);
    tags.add(headers.get('ETag'));
  }
  expect([tags.size, replies.size > 100]).toEqual([replies.size, true]);
});

it.each([
  ['{ "context": ', 400, 'PARSE_ERROR'],
  ['', 400, 'PARSE_ERROR'],
  ['null', 400, 'INVALID_CONTEXT'],
  ['{ "context": [] }', 400, 'INVALID_CONTEXT'],
  ['{ "context": { "targetingKey": {} } }', 400, 'INVALID_CONTEXT'],
  [' '.repeat(70_000), 413, 'GENERAL'],
])("answers %.30j in OFREP's words", async (text, status, errorCode) => {
  const { send } = await serveFile(FILE);
  expect(await send('POST', '/ofrep/v1/evaluate/flags', text)).toMatchObject({
    status,
    body: { errorCode },
  });
  expect(await send('POST', '/ofrep/v1/evaluate/flags/beta', text)).toMatchObject({
    status,
    body: { errorCode, key: 'beta' },
  });
});

it('limits a body that declares no length', async () => {
  const { url } = await serveFile(FILE);
  const body = new Blob([' '.repeat(70_000)]).stream();
  expect(
    (await fetch(`${url}/ofrep/v1/evaluate/flags`, { method: 'POST', body, duplex: 'half' } as any))
      .status,
  ).toBe(413);
});

it("announces a change and a schedule's edge, and ends its streams when closed", async () => {
  const { url, api, values, server } = await serveFile(FILE);
  await values();
  const stream = await openStream(url);
  await api('PUT', 'flags/sale', { rules: [{ from: new Date(Date.now() + 1500) }] });
  await eventually(() => expect(stream.events()).toBe(2));
  expect((await values()).sale).toBe(true);
  await server.close();
  await eventually(() => expect(stream.ended).toBe(true));
});

it('limits open streams, and frees the place of one that closes', async () => {
  const { url, send } = await serveFile(FILE, { maxStreams: 1 });
  await send('HEAD', '/ofrep/v1/events');
  const first = await openStream(url);
  expect([first.status, (await openStream(url)).status]).toEqual([200, 503]);
  first.close();
  await eventually(async () => expect((await openStream(url)).status).toBe(200));
});

it('catches up with a revision that a client has heard of, in few loads however many ask', async () => {
  let [contents, loads] = ['{ "a": false }', 0];
  const store = {
    name: 'silent',
    load: async () => (loads++, { contents }),
    watch: () => undefined,
    close: async () => undefined,
  };
  const { send, values } = await startServer({ store });
  await values();
  contents = '{ "a": true }';
  const ask = () => send('POST', '/ofrep/v1/evaluate/flags?flagConfigEtag=newer', { context: {} });
  const replies = await Promise.all(Array.from({ length: 40 }, ask));
  expect(replies.filter(({ body }) => !body.flags[0].value)).toEqual([]);
  expect(loads).toBeLessThan(20);
});
