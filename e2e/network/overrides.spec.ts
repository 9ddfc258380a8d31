import { expect, test } from '../support/harness';

test('an override applies before the first guard, and holds through polls and a reload until reset', async ({
  app,
  page,
  site,
}) => {
  const setup = { source: { poll: 5000 }, cache: {}, overrides: { allow: ['beta'] } };
  site.flags.serve({ beta: false });
  await app.start(setup, '/beta?ff=beta');
  await expect(page.getByRole('heading')).toHaveText('Beta');

  site.flags.serve({ beta: false, extra: 1 });
  await app.expectNextIn(5000);
  await app.expectReady({ beta: true, extra: 1 });
  await app.start(setup, '/beta');
  await expect(page.getByRole('heading')).toHaveText('Beta');

  // With the source down, this also shows that the override never got into the cache.
  site.flags.reply({ status: 500 });
  await app.start(setup, '/beta?ff=reset');
  await expect(page).toHaveURL('/');
  await expect(page.locator('output')).toHaveText('off, stale');
  expect(await app.storage()).not.toHaveProperty(['flagline:overrides']);
});

test('a production build takes only the overrides in allow, from the URL or from storage', async ({
  app,
  page,
  site,
}) => {
  const warnings: string[] = [];
  page.on('console', (message) => warnings.push(message.text()));
  site.flags.serve({ beta: false, admin: false });
  await app.start({ overrides: { allow: ['beta'] } }, '/?ff=beta,admin');
  await app.expectReady({ beta: true, admin: false });
  expect(warnings).toContainEqual(expect.stringMatching(/"admin" is ignored.*FL312/));

  await app.start({ overrides: {} }, '/?ff=admin');
  await app.expectReady({ beta: false, admin: false });
});
