import { fileStore } from 'ngx-flagline/server';
import { eventually } from '../../spec-support/eventually';
import { flagFile, serveFile, startServer } from '../../spec-support/server';

const OFF = { enabled: false };

it.each([
  ['capitalised words', 'a', '{ "a": True, "b": NULL }'],
  ['a no-break space in its group', 'g\u00a0h.a', '{ "g\u00a0h": { "a": true } }'],
  ['a line separator after a comment', 'a', '{ // note\u2028"a": true }'],
  [
    'a broken environment elsewhere',
    'a',
    '{ "environments": { "qa": 1, "production": { "a": true } } }',
  ],
  [
    'a problem that another hid',
    'a',
    '{ "flags": { "a": { "x": 1 }, "b": { "requires": ["a", "c"] } } }',
  ],
  ['the key twice', 'a', '{ "a": true, "a": false }'],
  [
    'two blocks for the environment',
    'a',
    '{ "flags": { "a": { "environments": { "Production": { "enabled": true }, "production": {} } } } }',
  ],
])('switches a flag off in a file with %s', async (_, key, text) => {
  const { api, values } = await serveFile(text);
  expect((await api('PATCH', `flags/${encodeURIComponent(key)}`, OFF)).status).toBe(200);
  expect((await values())[key]).toBe(false);
});

it("switches on only the environment's block, when that has its own switch", async () => {
  const file = { flags: { a: { ...OFF, environments: { qa: OFF } } } };
  const { api } = await serveFile(file, { environment: 'qa' });
  const { body } = await api('PATCH', 'flags/a', { enabled: true });
  expect(body.definition).toEqual({ ...OFF, environments: { qa: { enabled: true } } });
});

it.each([true, false])(
  'keeps enabled: %s for another environment from this one',
  async (enabled) => {
    const { api, values } = await serveFile({ a: !enabled });
    const { body } = await api('PATCH', 'flags/a?environment=qa', { enabled });
    expect([await values(), body.definition.environments]).toEqual([
      { a: !enabled },
      { qa: { enabled } },
    ]);
  },
);

it.each<[string, object, boolean | null, unknown]>([
  ['PRODUCTION', { a: true }, false, { enabled: true, environments: { PRODUCTION: OFF } }],
  ['qa', { environments: { production: {}, qa: { a: true } } }, false, false],
  ['qa', { flags: { a: { environments: { QA: {} } } } }, false, { environments: { QA: OFF } }],
  [
    'qa',
    { flags: { a: { ...OFF, environments: { qa: OFF } } } },
    null,
    { ...OFF, environments: { qa: {} } },
  ],
  [
    'production',
    { flags: { a: { ...OFF, environments: { production: OFF } } } },
    null,
    { ...OFF, environments: { production: {} } },
  ],
])('for %s in %j, puts enabled: %s in its place', async (environment, file, enabled, expected) => {
  const { api } = await serveFile(file);
  const { body } = await api('PATCH', `flags/a?environment=${environment}`, { enabled });
  expect(body.definition).toEqual(expected);
});

it("takes a block's rollback too when it brings another problem to light", async () => {
  const { api } = await serveFile({ flags: { a: { x: 1 }, b: { requires: ['a', 'c'] } } });
  expect((await api('PATCH', 'flags/a', { environments: { production: OFF } })).status).toBe(200);
});

it("logs a write once when an editor's save comes just after it", async () => {
  const file = flagFile({ a: true, b: 1 });
  const store = fileStore(file.path);
  const write = store.writer!.write.bind(store.writer);
  store.writer!.write = (...given) => write(...given).finally(() => file.write({ a: false, b: 2 }));
  const { api } = await startServer({ store });
  await api('PATCH', 'flags/a', OFF);
  expect((await api('GET', 'audit')).body.entries).toMatchObject([
    { who: 'file edit', key: 'b' },
    { who: 'tester', key: 'a' },
  ]);
});

it('refuses a write after which the file would be read in another format', async () => {
  const { api, values } = await serveFile({ theme: 'dark' });
  expect((await api('PUT', 'flags/FEATURE_A', '"on"')).status).toBe(409);
  expect(await values()).toEqual({ theme: 'dark' });
});

it('says why an environment cannot be listed', async () => {
  const { api } = await serveFile({ environments: { qa: 1, production: {} } });
  expect(await api('GET', 'flags?environment=qa')).toMatchObject({
    status: 409,
    text: expect.stringContaining('FL106'),
  });
});

it('lists a group whose name is too long once, not by its members', async () => {
  const { api } = await serveFile({ ['k'.repeat(513)]: { a: 1, b: 2 } });
  expect((await api('GET', 'flags')).body.flags).toHaveLength(1);
});

it('stores a null that is deep in a value', async () => {
  const { api } = await serveFile({ flags: {} });
  const body = `{ "default": ${'['.repeat(45)}null${']'.repeat(45)} }`;
  expect((await api('PUT', 'flags/a', body)).status).toBe(201);
});

describe('a flag that an outside edit broke', () => {
  async function afterEdit(before: object, after: object) {
    const server = await serveFile({ flags: before });
    await server.values();
    server.file.write({ flags: after });
    await eventually(() => expect(server.logged.join()).toContain('FL201'));
    return server;
  }

  it("still obeys its prerequisite's kill switch", async () => {
    const express = { requires: ['cart'] };
    const { api, values } = await afterEdit(
      { cart: true, express },
      { cart: true, express: { ...express, rolout: 5 } },
    );
    expect(await values()).toEqual({ cart: true, express: true });
    await api('PATCH', 'flags/cart', OFF);
    expect(await values()).toEqual({ cart: false, express: false });
  });

  it('stays server-only', async () => {
    const { values } = await afterEdit(
      { margin: { default: 30, serverOnly: true } },
      { margin: { default: 30, serveronly: true, ...OFF } },
    );
    expect(await values()).toEqual({});
  });
});
