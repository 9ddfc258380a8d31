import { OFREPProvider } from '@openfeature/ofrep-provider';
import { OpenFeature } from '@openfeature/server-sdk';
import { eventually } from '../../spec-support/eventually';
import { cleanUps, serveFile, startServer } from '../../spec-support/server';
import { serveTeam } from '../../spec-support/team';

const FILE = { flags: { a: { enabled: false, environments: { staging: { enabled: true } } } } };

it('serves each environment under its name, and the first at the top too', async () => {
  const { send } = await serveTeam(FILE);
  const ask = async (prefix: string) => {
    const { status, body } = await send('POST', `${prefix}/ofrep/v1/evaluate/flags/a`, {
      context: {},
    });
    return [body.value ?? status, (await send('GET', `${prefix}/healthz`)).status];
  };
  expect(await Promise.all(['', '/env/production', '/env/Staging', '/env/qa'].map(ask))).toEqual([
    [false, 200],
    [false, 200],
    [true, 200],
    [404, 404],
  ]);
});

it("gives an environment's clients its own stream", async () => {
  const { url, api, staging, send } = await serveTeam(FILE);
  const { requestUri } = (await staging.evaluate()).body.eventStreams[0].endpoint;
  expect(requestUri).toBe('/env/staging/ofrep/v1/events');
  const reader = (await fetch(url + requestUri)).body!.getReader();
  await reader.read();
  await api('PATCH', 'flags/a?environment=staging', { enabled: false });
  expect(`${Buffer.from((await reader.read()).value!)}`).toContain('refetchEvaluation');
  expect((await send('GET', '/env/qa/ofrep/v1/events')).status).toBe(404);
});

it("gives OpenFeature's client a key with a slash, in any environment, for an API key", async () => {
  const { url } = await serveTeam({
    flags: {
      'team/beta': { serverOnly: true, default: 1, environments: { staging: { default: 2 } } },
    },
  });
  const headers: [string, string][] = [['X-API-Key', 'backend-token-for-specs']];
  await OpenFeature.setProviderAndWait(
    new OFREPProvider({ baseUrl: `${url}/env/staging`, headers }),
  );
  cleanUps.push(() => OpenFeature.close());
  expect(await OpenFeature.getClient().getNumberValue('team/beta', 0)).toBe(2);
});

it('takes a key whose slash a proxy has decoded', async () => {
  const { api, values } = await serveFile({ 'team/beta': true });
  expect((await api('PATCH', 'flags/team/beta', { enabled: false })).status).toBe(200);
  expect(await values()).toEqual({ 'team/beta': false });
});

it.each([true, false])(
  "keeps enabled: %s at staging's instance from production's",
  async (enabled) => {
    const production = await serveFile({ flags: { a: !enabled } });
    const staging = await startServer({ store: production.file.path, environment: 'staging' });
    await staging.api('PATCH', 'flags/a?environment=staging', { enabled });
    await production.api('PUT', 'flags/b', 1);
    expect([(await production.values()).a, (await staging.values()).a]).toEqual([
      !enabled,
      enabled,
    ]);
  },
);

it('switches the first environment alone when it is named, and all when none is', async () => {
  const { api, both } = await serveTeam({ flags: { a: true, b: true } });
  await api('PATCH', 'flags/a?environment=production', { enabled: false });
  await api('PATCH', 'flags/b', { enabled: false });
  expect([await both('a'), await both('b')]).toEqual([
    [false, true],
    [false, false],
  ]);
});

it('leaves a flag that is written as text as it is elsewhere', async () => {
  const { api, both } = await serveTeam({ a: 'off' });
  await api('PATCH', 'flags/a?environment=staging', { enabled: true });
  expect(await both('a')).toEqual(['off', true]);
});

it.each([
  ['{ "cart": { "a": true } }', 'cart.a', "group's value"],
  ['{ "a": true, "a": true }', 'a', 'mend an error'],
])("refuses staging's switch in %s, where it would reach production", async (text, key, cause) => {
  const { api, file } = await serveTeam(text);
  expect(await api('PATCH', `flags/${key}?environment=staging`, { enabled: false })).toMatchObject({
    status: 409,
    text: expect.stringContaining(cause),
  });
  expect(file.read()).toBe(text);
});

it("takes production's rollback of a flag in a group", async () => {
  const { api, both } = await serveTeam({ cart: { a: true } });
  await api('PATCH', 'flags/cart.a?environment=production', { enabled: false });
  expect(await both('cart.a')).toEqual([false, true]);
});

it.each(['prod', 'prodution', 'Stagign', 'stage', 'production%20', '*'])(
  'refuses the environment %s',
  async (name) => {
    const { api, both } = await serveTeam({ flags: { a: true } });
    const { status, body } = await api('PATCH', `flags/a?environment=${name}`, { enabled: false });
    expect([status, await both('a')]).toEqual([422, [true, true]]);
    expect(body.error).toMatch(/known ones are "\w+", "\w+"|no name for an environment/);
  },
);

it.each(['qa', 'staging2', 'staging-eu', 'preprod', 'prod-us'])(
  'takes %s for a new environment',
  async (name) => {
    const { api } = await serveTeam({ flags: { a: { environments: { 'prod-eu': {} } } } });
    expect((await api('PATCH', `flags/a?environment=${name}`, { enabled: false })).status).toBe(
      200,
    );
  },
);

it('logs a near miss in its options', async () => {
  const { logged } = await serveFile(FILE, { environment: 'stagin' });
  await eventually(() => expect(logged.join()).toContain('Did you mean "staging"'));
});

it('adds an environment to a file that has a map for each', async () => {
  const { api, both } = await serveTeam({ environments: { production: { a: 1 } } });
  expect((await api('PUT', 'flags/a?environment=staging', 2)).status).toBe(409);
  expect((await api('PUT', 'environments/staging')).status).toBe(200);
  await api('PUT', 'flags/a?environment=staging', 2);
  expect(await both('a')).toEqual([1, 2]);
});

it("follows production when staging's part of the file breaks", async () => {
  const { file, both, staging } = await serveTeam({
    environments: { production: { a: 1 }, staging: { a: 1 } },
  });
  await both('a');
  file.write({ environments: { production: { a: 2 }, staging: 2 } });
  await eventually(async () => expect(await both('a')).toEqual([2, 1]));
  expect((await staging.send('GET', '/healthz')).body).toEqual({ status: 'stale' });
});
