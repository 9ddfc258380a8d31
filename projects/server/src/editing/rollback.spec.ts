import { eventually, serveFile } from '../../spec-support/server';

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
  const { api, values } = await serveFile({ flags: { a: { ...OFF, environments: { qa: OFF } } } });
  const { body } = await api('PATCH', 'flags/a?environment=qa', { enabled: true });
  expect([await values(), body.definition.environments.qa]).toEqual([
    { a: false },
    { enabled: true },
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

it.each([
  ['nested lists', `a: ${'['.repeat(900)}${']'.repeat(900)}`, /FL10[29]/],
  ['aliases that multiply', `a: &a ${'x'.repeat(6e6)}\nb: [${'*a,'.repeat(95)}]`, /FL101/],
])('gives a numbered error for YAML with %s', async (_, text, code) => {
  const { send, logged } = await serveFile(text, {}, 'flags.yaml');
  await send('GET', '/healthz');
  expect(logged).toEqual([expect.stringMatching(code)]);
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
