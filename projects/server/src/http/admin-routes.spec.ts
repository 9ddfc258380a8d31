import { eventually } from '../../spec-support/eventually';
import { serveFile } from '../../spec-support/server';

const FILE = {
  version: 1,
  flags: {
    cart: true,
    size: 20,
    express: {
      owner: 'shop',
      requires: ['cart'],
      removeBy: '2001-01-01',
      rules: [{ users: ['u-17'] }],
    },
  },
};

it('lists flags with their definitions, and marks the overdue', async () => {
  const { body } = await (await serveFile(FILE)).api('GET', 'flags');
  expect(body).toMatchObject({ who: 'tester', environment: 'production', format: 'native' });
  expect(body.flags.map(({ key, definition, overdue }: any) => [key, definition, overdue])).toEqual(
    [
      ['cart', true, false],
      ['size', 20, false],
      ['express', FILE.flags.express, true],
    ],
  );
});

it('gives one flag as the list has it, with its tag and its problems', async () => {
  const { api } = await serveFile({ flags: { ...FILE.flags, typo: { rolout: 5 } } });
  const { flags } = (await api('GET', 'flags')).body;
  expect(flags.at(-1).problems).toMatchObject([{ path: ['rolout'] }]);
  for (const flag of flags) {
    const { body, headers } = await api('GET', `flags/${flag.key}`);
    expect([body, headers.get('ETag')]).toEqual([flag, flag.etag]);
  }
  expect((await api('GET', 'flags/none')).status).toBe(404);
});

it('answers for the environment asked for, and for the file as it is now', async () => {
  const names = ['production', 'a', 'b', 'c', 'd', 'e'];
  const { api } = await serveFile({
    environments: Object.fromEntries(names.map((name) => [name, { size: `${name} 1` }])),
  });
  const seenIn = async (name: string) => [
    (await api('GET', `flags?environment=${name}`)).body.flags[0].definition,
    (await api('GET', `flags/size?environment=${name}`)).body.definition,
    (await api('POST', `evaluate?environment=${name}`, {})).body.flags.size.value,
  ];
  for (const name of [...names, ...names])
    expect(await seenIn(name)).toEqual(Array(3).fill(`${name} 1`));
  await api('PUT', 'flags/size?environment=e', '"e 2"');
  expect(await seenIn('e')).toEqual(Array(3).fill('e 2'));
});

it('marks a flag overdue when its day passes, though the file is the same', async () => {
  const { api } = await serveFile(FILE);
  const isOverdueAt = async (time: string) => {
    jest.spyOn(Date, 'now').mockReturnValue(Date.parse(time));
    return (await api('GET', 'flags/express')).body.overdue;
  };
  expect([await isOverdueAt('2000-06-01'), await isOverdueAt('2001-06-01')]).toEqual([false, true]);
});

it('takes an edit beside a problem that another environment had before', async () => {
  const { api } = await serveFile({ flags: { old: { environments: { qa: { rules: 5 } } } } });
  expect((await api('PUT', 'flags/a', true)).status).toBe(201);
});

it('creates, replaces, patches and removes a flag, serves each at once, and logs who did it', async () => {
  const { api, values } = await serveFile(FILE);
  const seen = [];
  for (const [method, body] of [
    ['PUT', true],
    ['PUT', { rules: [{ rollout: 100 }] }],
    ['PATCH', { enabled: false }],
    ['DELETE'],
  ] as const) {
    seen.push([(await api(method, 'flags/a%2Fb', body)).status, (await values())['a/b']]);
  }
  expect(seen).toEqual([
    [201, true],
    [200, true],
    [200, false],
    [204, undefined],
  ]);

  const first = (await api('GET', 'audit?limit=3')).body;
  expect(first.entries[1]).toEqual({
    id: 3,
    who: 'tester',
    when: expect.stringMatching(/Z$/),
    key: 'a/b',
    before: { rules: [{ rollout: 100 }] },
    after: { rules: [{ rollout: 100 }], enabled: false },
  });
  expect((await api('GET', `audit?limit=3&before=${first.next}`)).body).toEqual({
    entries: [expect.objectContaining({ id: 1, after: true })],
  });
  expect((await api('GET', 'audit?key=cart')).body.entries).toEqual([]);
});

it.each<[unknown, object, unknown]>([
  [true, { enabled: false }, false],
  ['Off', { enabled: true }, true],
  [20, { enabled: false }, { default: 20, enabled: false }],
  [{ enabled: false, owner: 'x' }, { enabled: null }, { owner: 'x' }],
  [{ rolout: 1 }, { enabled: false }, { rolout: 1, enabled: false }],
  [
    { environments: { Production: { enabled: true } } },
    { enabled: false },
    { environments: { Production: { enabled: false } }, enabled: false },
  ],
])('patches %j with %j', async (f, patch, expected) => {
  const { api, file } = await serveFile({ flags: { f } });
  expect((await api('PATCH', 'flags/f', patch)).status).toBe(200);
  expect(JSON.parse(file.read()).flags.f).toEqual(expected);
});

it.each<[string, string, unknown, number, string]>([
  ['PUT', 'a', { rules: [{ rolout: 5 }] }, 422, 'Did you mean'],
  ['PUT', 'a', { environments: { qa: { rules: 5 } } }, 422, 'must be a list'],
  ['PUT', 'a', { removeBy: '03/04/2027' }, 422, 'ambiguous'],
  ['PUT', 'k'.repeat(600), true, 422, '512'],
  ['PATCH', 'cart', { requires: ['express'] }, 422, 'cycle'],
  ['DELETE', 'cart', undefined, 422, 'express.requires'],
  ['DELETE', 'none', undefined, 404, 'no flag'],
  ['PATCH', 'none', {}, 404, 'no flag'],
  ['PATCH', 'cart', [], 400, 'must be an object'],
  ['PUT', 'a', '{ "enabled": ', 400, 'line 1, column 14'],
  ['PUT', 'a', '{ "enabled": true, "enabled": false }', 422, 'duplicate'],
])('refuses %s %.10s %j and changes nothing', async (method, key, body, status, cause) => {
  const { api, file } = await serveFile(FILE);
  const before = file.read();
  expect(await api(method, `flags/${key}`, body)).toMatchObject({
    status,
    text: expect.stringContaining(cause),
  });
  expect([file.read(), (await api('GET', 'audit')).body.entries]).toEqual([before, []]);
});

it('takes 100 environments, and refuses one more', async () => {
  const { api } = await serveFile({ flags: {} });
  const withBlocks = (length: number) => ({
    environments: Object.fromEntries(Array.from({ length }, (_, index) => [`e${index}`, {}])),
  });
  expect([
    await api('PUT', 'flags/a', withBlocks(99)),
    await api('PUT', 'flags/a', withBlocks(100)),
  ]).toMatchObject([
    { status: 201 },
    { status: 422, text: expect.stringContaining('over 100 environments') },
  ]);
});

it('gives the place of each problem within the definition', async () => {
  const { body } = await (
    await serveFile(FILE)
  ).api('PUT', 'flags/a', { rules: [{}, { when: 'a =' }] });
  expect(body.problems).toMatchObject([{ key: 'a', path: ['rules', 1, 'when'] }]);
});

it("honours If-Match with the file's tag or the flag's, and If-None-Match", async () => {
  const { api } = await serveFile(FILE);
  const listing = await api('GET', 'flags');
  const [whole, own] = [listing.headers.get('ETag'), listing.body.flags[0].etag];
  const put = async (key: string, headers: object) =>
    (await api('PUT', `flags/${key}`, false, headers)).status;
  expect(await put('size', { 'If-Match': `W/${whole}` })).toBe(200);
  expect([
    await put('cart', { 'If-Match': whole }),
    await put('cart', { 'If-Match': own }),
    await put('cart', { 'If-Match': own }),
  ]).toEqual([412, 200, 412]);
  expect([
    await put('new', { 'If-Match': '*' }),
    await put('new', { 'If-None-Match': '*' }),
    await put('new', { 'If-None-Match': '*' }),
  ]).toEqual([412, 201, 412]);
});

it('edits groups and per-environment maps in place', async () => {
  const { api, file, values } = await serveFile({
    environments: { qa: {}, production: { cart: { express: true } } },
  });
  await api('PATCH', 'flags/cart.express', { enabled: false });
  await api('PUT', 'flags/new?environment=QA', { default: 5 });
  expect(JSON.parse(file.read()).environments).toEqual({
    qa: { new: { enabled: true, default: 5 } },
    production: { cart: { express: false } },
  });
  expect((await api('PUT', 'flags/cart', true)).status).toBe(409);
  expect(await values()).toEqual({ cart: { express: false }, 'cart.express': false });
});

it.each([
  ['flags.json', '[{ "name": "a", "enabled": true }]', 'featureList'],
  ['flags.yaml', 'a: true', 'YAML'],
  ['flags.json', '["a"]', 'no map'],
])('serves %s %s read-only, and says why', async (name, text, why) => {
  const { api, values } = await serveFile(text, {}, name);
  expect([await values(), await api('PUT', 'flags/a', false)]).toMatchObject([
    { a: true },
    { status: 409, text: expect.stringContaining(why) },
  ]);
  expect((await api('GET', 'flags')).body).toMatchObject({
    readOnly: expect.stringContaining(why),
    flags: [{ key: 'a' }],
  });
});

it('evaluates as a user, down to the rule', async () => {
  const { body } = await (
    await serveFile(FILE)
  ).api('POST', 'evaluate', { context: { user: { id: 'u-17' } } });
  expect(body.flags.express).toEqual({
    value: true,
    enabled: true,
    reason: 'TARGETING_MATCH',
    rule: 0,
  });
});

describe('outside edits', () => {
  it('are picked up and logged', async () => {
    const { api, file, values } = await serveFile({ a: false, b: 1 });
    await values();
    file.write({ a: true, b: 1 });
    await eventually(async () =>
      expect((await api('GET', 'audit')).body.entries).toMatchObject([
        { who: 'file edit', key: 'a', before: false, after: true },
      ]),
    );
    expect(await values()).toEqual({ a: true, b: 1 });
  });

  it('keep the last good flags when the file breaks, are reported, and are not overwritten', async () => {
    const { api, file, values, send, logged } = await serveFile({ a: true });
    await values();
    file.write('{ "a": fals');
    await eventually(() => expect(logged.at(-1)).toMatch(/line 1, column 8.*last good flags/));
    expect([
      await values(),
      (await send('GET', '/healthz')).body,
      (await api('PUT', 'flags/a', false)).status,
      file.read(),
    ]).toEqual([{ a: true }, { status: 'stale' }, 409, '{ "a": fals']);
    file.write({ a: false });
    await eventually(async () =>
      expect([await values(), (await api('GET', 'flags')).body.error]).toEqual([
        { a: false },
        undefined,
      ]),
    );
  });

  it('keep one broken flag as it was, and take the rest', async () => {
    const { file, values } = await serveFile(FILE);
    await values();
    file.write({ flags: { ...FILE.flags, size: 5, express: { rolout: 1 } } });
    await eventually(async () =>
      expect(await values({ targetingKey: 'u-17' })).toEqual({
        cart: true,
        size: 5,
        express: true,
      }),
    );
  });
});
