import { expect, START, test } from '../support/harness';

const KEY = 'flagline:cache';
const as = (id: string) => ({ cache: {}, defaults: { beta: false }, context: { user: { id } } });

test('with the source down, a user gets their own cached answer and never that of another', async ({
  app,
  site,
}) => {
  site.flags.serve({ beta: true, extra: 1 });
  await app.start(as('u-17'));
  site.flags.reply({ status: 500 });

  await app.start(as('u-42'));
  expect(await app.state()).toEqual({
    values: { beta: false },
    status: 'fallback',
    error: expect.any(String),
  });
  await app.setContext({ user: { id: 'u-17' } });
  expect(await app.state()).toMatchObject({ values: { beta: true, extra: 1 }, status: 'stale' });
  await app.setContext({});
  expect((await app.state()).values).toEqual({ beta: false });
});

test('an entry starts the app without waiting up to maxAge, and is ignored just past it', async ({
  app,
  page,
  site,
}) => {
  const setup = { defaults: { beta: false }, cache: { maxAge: 60_000 } };
  site.flags.serve({ beta: true });
  await app.start(setup);
  await app.pass(60_000);
  site.flags.hang();
  await app.startWithoutAnswer(setup);
  await expect(page.locator('output')).toHaveText('on, stale');

  await page.clock.runFor(1);
  site.flags.reply({ status: 500 });
  await app.start(setup);
  await expect(page.locator('output')).toHaveText('off, fallback');
});

test('the stored format is version 1, and holds no attribute of the user and no rule', async ({
  app,
  site,
}) => {
  const user = { id: 'u-17', email: 'u-17@example.com', groups: ['staff'] };
  site.flags.serve({
    flags: { beta: { rules: [{ users: ['u-17', 'u-42'], groups: ['staff'] }] } },
  });
  await app.start({ cache: {}, context: { user, visitorId: 'visitor-9' } });
  const storage = await app.storage();
  expect(JSON.stringify(storage)).not.toMatch(/u-17|u-42|example|staff|visitor-9/);
  expect(JSON.parse(storage[KEY])).toEqual({
    version: 1,
    data: [
      {
        id: expect.any(String),
        savedAt: START,
        flags: [
          {
            key: 'beta',
            result: { value: true, enabled: true, reason: 'TARGETING_MATCH', rule: 0 },
          },
        ],
      },
    ],
  });
});

test('a file with a malformed prerequisite is served and cached without it', async ({
  app,
  site,
}) => {
  site.flags.serve({ flags: { beta: true, base: { rolout: 5 }, extra: { requires: ['base'] } } });
  await app.start({ cache: {} });
  const { values } = await app.state();
  site.flags.reply({ status: 500 });
  await app.start({ cache: {} });
  expect(values).toMatchObject({ beta: true });
  expect(await app.state()).toMatchObject({ values, status: 'stale' });
});

for (const failing of ['access', 'getItem', 'setItem'] as const) {
  test(`the cache and overrides work from memory when storage throws on ${failing}`, async ({
    app,
    page,
    site,
  }) => {
    await page.addInitScript((failing) => {
      const refuse = () => {
        throw new DOMException('Refused', 'SecurityError');
      };
      if (failing === 'access') Object.defineProperty(window, 'localStorage', { get: refuse });
      else Storage.prototype[failing] = refuse;
    }, failing);
    site.flags.serve({ beta: true });
    await app.start({ ...as('u-17'), overrides: { allow: ['extra'] } }, '/?ff=extra');
    await app.expectReady({ beta: true, extra: true });

    site.flags.reply({ status: 500 });
    await app.setContext({ user: { id: 'u-42' } });
    await app.setContext({ user: { id: 'u-17' } });
    expect(await app.state()).toMatchObject({
      values: { beta: true, extra: true },
      status: 'stale',
    });
  });
}

test('garbage in storage is ignored, and replaced by the next answer', async ({
  app,
  page,
  site,
}) => {
  site.flags.serve({ beta: true });
  await app.start(as('u-17'));
  const good = (await app.storage())[KEY];
  const [entry] = JSON.parse(good).data;
  const damaged = [
    { flags: [null] },
    { flags: [{ key: 'beta' }] },
    { flags: [{ key: 'beta', result: 5 }] },
    { flags: [{ ...entry.flags[0], key: 5 }] },
    { savedAt: START + 1 },
  ];
  const garbage = [
    null,
    { version: 2, data: [entry] },
    { version: 1, data: [7, null] },
    ...damaged.map((fields) => ({ version: 1, data: [{ ...entry, ...fields }] })),
  ];

  site.flags.reply({ status: 500 });
  for (const text of ['{"vers', ...garbage.map((value) => JSON.stringify(value))]) {
    await page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text]);
    await app.start(as('u-17'));
    expect(await app.state(), text).toMatchObject({ values: { beta: false }, status: 'fallback' });
  }
  site.flags.serve({ beta: true });
  await app.start(as('u-17'));
  expect((await app.storage())[KEY]).toBe(good);
});

test("500 users in turn leave the last 20 entries, and the app's own keys", async ({
  app,
  page,
  site,
}) => {
  site.flags.serve({ beta: true });
  await app.start({ cache: {}, source: { shared: true } });
  await page.evaluate(async () => {
    localStorage.setItem('basket', '3 ferns');
    for (let id = 1; id <= 500; id++) await window.flags.setContext({ user: { id } });
  });
  const { [KEY]: cache, ...others } = await app.storage();
  expect(JSON.parse(cache).data).toHaveLength(20);
  expect(others).toEqual({ basket: '3 ferns' });

  site.flags.reply({ status: 500 });
  await app.start(as('481'));
  expect((await app.state()).values).toEqual({ beta: true });
  await app.start(as('480'));
  expect((await app.state()).values).toEqual({ beta: false });
});

test('large answers are held to a million characters in all', async ({ app, site }) => {
  site.flags.serve({ text: 'x'.repeat(400_000) });
  await app.start(as('u-1'));
  for (const id of ['u-2', 'u-3']) await app.setContext({ user: { id } });
  expect(JSON.parse((await app.storage())[KEY]).data).toHaveLength(2);
});
