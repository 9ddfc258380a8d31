import { readFlags } from 'ngx-flagline/core';

const messagesOf = (document: any) => readFlags(document).problems.map(({ message }) => message);
const valuesOf = (document: any) =>
  Object.fromEntries(
    [...readFlags(document).evaluateAll()].map(([key, { value }]) => [key, value]),
  );

describe('a kill switch holds, and the mistake is reported', () => {
  it.each([
    '{ "a": { "enabled": false, "owner": "shop", "enabled": true } }',
    '{ "a": { "enabled": false }, "a": true }',
    '{ "flags": { "a": { "enabled": false }, "a": { "enabled": true } } }',
    '{ "flags": { "a": { "environments": { "Production": { "enabled": false }, "production": {} } } } }',
    '{ "flags": { "a": { "environments": { "production": {}, "Production": { "enabled": false } } } } }',
  ])('in %s', (text) => {
    expect(readFlags(text).evaluate('a').reason).toBe('DISABLED');
    expect(messagesOf(text)).toEqual([expect.stringContaining('duplicate key')]);
  });
});

it.each(['production', 'Production'])('refuses a second map named %s', (name) => {
  expect(() => readFlags(`{ "environments": { "production": [], "${name}": ["a"] } }`)).toThrow(
    'FL203',
  );
});

it('reads a repeated group once, and leaves out its members', () => {
  const text = '{ "g": 0, "g": '.repeat(10) + '{ "a": true }' + '}'.repeat(10);
  const { keys, problems } = readFlags(text);
  expect([keys, problems.length]).toEqual([[], 11]);
});

it('refuses a file that is nothing but problems', () => {
  expect(() => readFlags(Array(100_001).fill(0)).keys).toThrow('100,000 problems');
});

describe('what is server-only stays so', () => {
  it('in a killed flag whose default is broken', () => {
    const a = { enabled: false, serverOnly: true, variants: {}, default: 'x' };
    expect(readFlags({ a }).describe('a')).toMatchObject({ serverOnly: true });
  });

  it('in a definition that lacks "enabled", and so would be a group', () => {
    const document = { shop: { size: 2, margin: { default: 30, serverOnly: true } } };
    expect(valuesOf(document)).toEqual({ shop: { size: 2 }, 'shop.size': 2 });
    expect(messagesOf(document)).toEqual([expect.stringContaining('needs "enabled" or "rules"')]);
  });

  it('below a key that is too long', () => {
    const a = { enabled: true, serverOnly: true };
    expect(valuesOf({ shop: { ['k'.repeat(513)]: { a } } })).toEqual({ shop: {} });
  });
});

it('takes no segment for a value when the file has a stray field', () => {
  const document = { note: 'x', segments: { staff: 'user.isStaff' }, flags: { a: true } };
  expect(valuesOf(document)).toEqual({ a: true });
});

it.each([
  [{ variants: { plain: 1 } }, 'none of its variants'],
  [{ environments: { prodution: { enabled: false } } }, '"prodution"'],
])('warns that %j is on for everyone', (a, cause) => {
  expect(readFlags({ flags: { a } }).problems).toMatchObject([
    { key: 'a', severity: 'warning', message: expect.stringContaining(cause) },
  ]);
});

it('takes production2 for an environment of its own', () => {
  expect(messagesOf({ flags: { a: { environments: { production2: {} } } } })).toEqual([]);
});

it.each(['enabeld', 'Enabled', 'enable'])(
  'points out a group whose %p was probably to be a switch',
  (slip) => {
    expect(
      messagesOf({ beta: { [slip]: true }, cart: { express: true, disabled: false } }),
    ).toEqual([expect.stringContaining(`beta: this is read as a group, since it has "${slip}"`)]);
  },
);
