import { clientOf, TOKEN } from '../../../server/spec-support/client';
import { project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';

const folder = () => project({ 'flags.json': { a: true } }).folder;
const bearer = (token: string) => ({ Authorization: `Bearer ${token}` });

it('listens on loopback, and makes a token when none is set', async () => {
  const { url, token, api } = await serve(folder(), undefined, {});
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect([token.length, (await api('GET', 'flags', undefined, bearer(token))).status]).toEqual([
    32, 200,
  ]);
});

it('logs each write under the name of its token, and prints no token or context', async () => {
  const { api, evaluate, send, output } = await serve(folder(), undefined, {
    FLAGLINE_TOKENS: 'alerts:first-secret, shop team:second:secret',
  });
  await api('PUT', 'flags/b', true, bearer('first-secret'));
  await api('PUT', 'flags/c', true, bearer('second:secret'));
  await api('PUT', 'flags/d', true, bearer('wrong-secret'));
  await evaluate({ targetingKey: 'secret-user' });
  await send('POST', '/ofrep/v1/evaluate/flags', '{"secret-user');
  const { entries } = (await api('GET', 'audit', undefined, bearer('first-secret'))).body;
  expect(entries.map(({ who }: any) => who)).toEqual(['shop team', 'alerts']);
  expect(output()).not.toContain('secret');
});

it('takes origins as people type them', async () => {
  const { evaluate } = await serve(folder(), [
    'flags.json',
    '--cors',
    'http://localhost:4200, https://Shop.example:443/',
  ]);
  expect(
    (await evaluate({}, '', { Origin: 'https://shop.example' })).headers.get(
      'Access-Control-Allow-Origin',
    ),
  ).toBe('https://shop.example');
});

it('on SIGTERM finishes its writes, ends its streams and exits with status 0', async () => {
  const { folder, read } = project({ 'flags.json': {} });
  const { url, api, stop } = await serve(folder);
  const stream = await fetch(`${url}/ofrep/v1/events`);
  const writes = [...'abcdefgh'].map((key) =>
    api('PUT', `flags/${key}`, true).then(
      ({ status }) => status === 201 && key,
      () => false,
    ),
  );
  await Promise.race(writes);
  expect(await stop('SIGTERM')).toEqual([0, null]);
  expect(await stream.text()).toContain('refetchEvaluation');
  expect(Object.keys(JSON.parse(read('flags.json'))).sort()).toEqual(
    (await Promise.all(writes)).filter(Boolean),
  );
});

it('says why it cannot start', async () => {
  const taken = new URL((await serve(folder())).url).port;
  await expect(serve(folder(), ['flags.json', '--port', taken])).rejects.toThrow(
    /EADDRINUSE.*Choose another/,
  );
  await expect(serve(folder(), ['none.json'])).rejects.toThrow('no such file');
  await expect(serve(folder(), ['flags.json', '--cors', 'shop.example'])).rejects.toThrow(
    'Write an origin',
  );
  await expect(serve(folder(), undefined, { FLAGLINE_TOKENS: 'bare-secret' })).rejects.toThrow(
    /^(?!.*bare-secret).*not name:token/,
  );
});

it('serves several environments, with roles', async () => {
  const { url, api, values } = await serve(
    folder(),
    ['flags.json', '--env', 'production, staging'],
    {
      FLAGLINE_TOKENS: 'qa:qa-secret',
      FLAGLINE_ROLES: 'qa:editor@staging',
    },
  );
  const switchOff = async (query: string) =>
    (await api('PATCH', `flags/a${query}`, { enabled: false }, bearer('qa-secret'))).status;
  expect([await switchOff(''), await switchOff('?environment=staging')]).toEqual([403, 200]);
  expect([await values(), await clientOf(`${url}/env/staging`).values()]).toEqual([
    { a: true },
    { a: false },
  ]);
});

it.each<[string[], object, RegExp]>([
  [['--env', 'prodution'], {}, /Did you mean "production"/],
  [['--env', 'production,prod'], {}, /Did you mean "production"/],
  [['--env', 'production,stage'], {}, /known ones are "staging"/],
  [['--env', 'production,'], {}, /Environment 2/],
  [['--cors', '*', '--cors-credentials'], {}, /only from listed origins/],
  [['--notify', 'slack'], {}, /URL to notify/],
  [[], { FLAGLINE_ROLES: 'qa:reader' }, /no token has/],
  [[], { FLAGLINE_ROLES: 'reader' }, /not name:role/],
  [[], { FLAGLINE_ROLES: 'admin:editor@stagign' }, /Did you mean "staging"/],
])('refuses to start with %j %j', async (args, env, message) => {
  const { folder } = project({ 'flags.json': { flags: { a: { environments: { staging: {} } } } } });
  await expect(serve(folder, ['flags.json', ...args], env)).rejects.toThrow(message);
});

it('stores kill switches in 32,500 flags within a heap of 256 MB', async () => {
  const definition = (n: number) => ({
    description: `Feature number ${n} of the shop, in a few more words`,
    owner: 'the shop',
    rules: [
      { when: `user.country === 'DE' && user.age >= ${n % 60}`, rollout: 50 },
      { users: ['u'] },
    ],
  });
  const flags = Array.from({ length: 32_500 }, (_, n) => [`f${n}`, definition(n)]);
  const text = JSON.stringify({ flags: Object.fromEntries(flags) }, null, 1);
  expect(text.length).toBeGreaterThan(8.3 * 2 ** 20);
  const { api, values } = await serve(project({ 'flags.json': text }).folder, undefined, {
    FLAGLINE_TOKEN: TOKEN,
    NODE_OPTIONS: '--max-old-space-size=256',
  });
  for (const key of ['f1', 'f2', 'f3']) {
    expect((await values({ targetingKey: 'u' }))[key]).toBe(true);
    expect((await api('GET', 'flags')).status).toBe(200);
    expect((await api('PATCH', `flags/${key}`, { enabled: false })).status).toBe(200);
    expect((await values({ targetingKey: 'u' }))[key]).toBe(false);
  }
}, 120_000);
