import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import { createFlagServer } from 'ngx-flagline/server';
import { flagFile } from '../../spec-support/server';
import { Member, serveTeam } from '../../spec-support/team';

const BETA = { rules: [{ segment: 'staff' }] };
const FILE = {
  version: 1,
  segments: { staff: 'user.staff', testers: 'user.tester' },
  flags: {
    plain: true,
    size: 20,
    beta: BETA,
    trial: { enabled: false, environments: { staging: { rules: [{ segment: 'testers' }] } } },
    broken: { environments: { staging: { rolout: 1 } } },
  },
};
const [ON, OFF] = [{ enabled: true }, { enabled: false }];

it.each<[Member, string, string, unknown, number]>([
  ['backend', 'GET', 'flags', undefined, 200],
  ['backend', 'POST', 'evaluate', {}, 200],
  ['backend', 'PATCH', 'flags/plain', OFF, 403],
  ['alerts', 'PATCH', 'flags/plain', OFF, 200],
  ['alerts', 'PATCH', 'flags/size?environment=staging', OFF, 200],
  ['alerts', 'PATCH', 'flags/broken', OFF, 200],
  ['alerts', 'PUT', 'flags/plain', false, 200],
  ['alerts', 'PUT', 'flags/beta', { ...BETA, ...OFF }, 200],
  ['alerts', 'PUT', 'flags/beta', false, 403],
  ['alerts', 'PATCH', 'flags/trial', ON, 403],
  ['alerts', 'PATCH', 'flags/trial', { enabled: null }, 403],
  ['alerts', 'PATCH', 'flags/size', { ...OFF, default: 99 }, 403],
  ['alerts', 'PATCH', 'flags/plain', { ...OFF, owner: 'x' }, 403],
  ['alerts', 'PATCH', 'flags/plain', { ...OFF, environments: { qa: ON } }, 200],
  ['alerts', 'PATCH', 'flags/trial', { environments: { qa: ON } }, 403],
  ['alerts', 'DELETE', 'flags/plain', undefined, 403],
  ['alerts', 'PUT', 'flags/new', false, 403],
  ['pager', 'PATCH', 'flags/plain?environment=production', OFF, 200],
  ['pager', 'PATCH', 'flags/plain', OFF, 403],
  ['product', 'DELETE', 'flags/plain', undefined, 204],
  ['product', 'PUT', 'segments/staff', '"true"', 200],
  ['qa', 'PATCH', 'flags/trial?environment=STAGING', ON, 200],
  ['qa', 'PUT', 'flags/plain', { environments: { test: OFF } }, 200],
  ['qa', 'PATCH', 'flags/beta', { description: 'A note' }, 200],
  ['qa', 'PUT', 'segments/testers', '"true"', 200],
  ['qa', 'PUT', 'environments/test', undefined, 200],
  ['qa', 'PUT', 'environments/demo', undefined, 403],
  ['qa', 'PUT', 'segments/staff', '"true"', 403],
  ['qa', 'PATCH', 'flags/trial', ON, 403],
  ['qa', 'PATCH', 'flags/trial?dryRun=true', ON, 403],
  ['qa', 'PATCH', 'flags/beta?environment=staging', { rules: [] }, 403],
  ['qa', 'PATCH', 'flags/trial', { rules: [{ rollout: 5 }] }, 403],
  ['qa', 'PATCH', 'flags/beta', { serverOnly: true }, 403],
  ['qa', 'PUT', 'flags/broken', {}, 403],
  ['qa', 'PUT', 'flags/new', OFF, 403],
  ['qa', 'DELETE', 'flags/plain?environment=staging', undefined, 403],
])('answers %s, for %s %s %j, with %i', async (who, method, path, body, status) => {
  const { as, file, logged } = await serveTeam(FILE);
  const before = file.read();
  expect((await as(who, method, path, body)).status).toBe(status);
  if (status !== 403) return;
  expect(file.read()).toBe(before);
  if (!path.includes('dryRun')) expect(logged.at(-1)).toContain(`from ${who} (403)`);
});

it("lets a limited editor create a flag in its environment's own map", async () => {
  const { as } = await serveTeam({ environments: { production: {}, staging: {} } });
  expect([
    (await as('qa', 'PUT', 'flags/a?environment=staging', true)).status,
    (await as('qa', 'PUT', 'flags/a', true)).status,
  ]).toEqual([201, 403]);
});

it("says when it is a group's value that a limited switch would change elsewhere", async () => {
  const { as } = await serveTeam({ cart: { express: true } });
  expect(await as('qa', 'PATCH', 'flags/cart.express?environment=staging', OFF)).toMatchObject({
    status: 403,
    text: expect.stringContaining("group's value"),
  });
});

it('tells a token its role', async () => {
  const { as } = await serveTeam(FILE);
  expect([
    (await as('qa', 'GET', 'flags')).body,
    (await as('tester', 'GET', 'flags')).body,
  ]).toMatchObject([
    { role: { name: 'editor', environments: ['staging', 'test'] } },
    { role: { name: 'admin' } },
  ]);
});

it.each([
  [{ nobody: 'reader' }, /no token has.*"qa"/],
  [{ qa: 'edtor' }, /Did you mean editor/],
  [{ qa: 'editor@' }, /no list of environments/],
  [{ qa: 'reader@staging' }, /sees every environment/],
])('refuses the roles %j at the start', (roles, message) => {
  const { path } = flagFile({});
  expect(() => createFlagServer({ store: path, tokens: { qa: 'x' }, roles })).toThrow(message);
});

it("lets no limited write, and no environment's switch, change a result elsewhere", async () => {
  const KEYS = ['a', 'b', 'c'];
  const NAMES = ['production', 'staging', 'test', 'unnamed'];
  const key = fc.constantFrom(...KEYS);
  const rule = fc.constantFrom<object>(
    { users: ['u1'] },
    { rollout: 50 },
    { segment: 's' },
    { users: ['u2'], value: false },
  );
  const fields = {
    enabled: fc.boolean(),
    rules: fc.array(rule, { maxLength: 2 }),
    default: fc.constantFrom(true, false, 7),
    salt: fc.constant('x'),
    requires: fc.constantFrom([], [], ['a'], ['!a']),
    owner: fc.constantFrom('x', 'y'),
  };
  const block = fc.oneof(
    { weight: 9, arbitrary: fc.record(fields, { requiredKeys: [] }) },
    { weight: 1, arbitrary: fc.constant({ rolout: 1 }) },
  );
  const name = fc.constantFrom('production', 'staging', 'staging', 'Staging', 'test');
  const environments = fc.dictionary(name, block, { maxKeys: 2 });
  const full = fc.record({ ...fields, environments }, { requiredKeys: [] });
  const definition = fc.oneof(fc.constantFrom(true, false, 'on', 'Off', 1, 20), full);
  const map = fc.record({ a: definition, b: definition, c: definition });
  const document = fc.oneof(
    map.map((flags) => ({ version: 1, segments: { s: "user.id === 'u3'" }, flags })),
    map,
    fc.record({ environments: fc.record({ production: map, staging: map }) }),
  );
  const request = fc.oneof(
    fc.tuple(fc.constant('PATCH'), key, fc.record({ enabled: fc.option(fc.boolean()) })),
    fc.tuple(fc.constant('PATCH'), key, fc.oneof(full, fc.record({ environments }))),
    fc.tuple(fc.constant('PUT'), key, definition),
    fc.tuple(fc.constant('DELETE'), key, fc.constant(undefined)),
  );
  const results = (text: string, environment: string) => {
    const flags = readFlags(text, { environment });
    return ['u1', 'u2', 'u3', 'u4', 'u5', undefined]
      .flatMap((id) =>
        [...flags.evaluateAll({ user: { id } })].map(([each, { value, enabled }]) =>
          JSON.stringify([id, each, value, enabled]),
        ),
      )
      .sort();
  };

  const { as, file } = await serveTeam({});
  let stored = 0;
  const property = fc.asyncProperty(
    document,
    request,
    fc.constantFrom<Member>('backend', 'pager', 'qa', 'qa', 'tester'),
    fc.constantFrom('', 'production', 'staging', 'staging'),
    async (contents, [method, flag, body], who, environment) => {
      const isSwitch = method === 'PATCH' && `${Object.keys(body!)}` === 'enabled' && !!environment;
      fc.pre(who !== 'tester' || isSwitch);
      file.write(contents);
      const before = file.read();
      const json = JSON.stringify(body);
      const { status } = await as(who, method, `flags/${flag}?environment=${environment}`, json);
      expect(status).toBeLessThan(500);
      if (file.read() !== before) stored++;
      const own = { pager: ['production'], qa: ['staging', 'test'], tester: NAMES };
      const mayChange = (each: string) =>
        own[who as 'qa']?.includes(each) && (!isSwitch || each === environment);
      for (const each of NAMES.filter((other) => !mayChange(other)))
        expect([each, results(file.read(), each)]).toEqual([each, results(before, each)]);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 800 });
  expect(stored).toBeGreaterThan(50);
}, 120_000);
