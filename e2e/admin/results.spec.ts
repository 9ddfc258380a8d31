import type { Locator, Page } from '@playwright/test';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { check } from './support/accessibility';
import { pollUntil } from './support/polling';
import { read, shop } from './support/shoppers';
import { button, expect, FLAGS, flagShown, killSwitch, openFlag, test } from './support/test';

const banner = {
  control: 'plain',
  goals: ['order', 'order.total'],
  guards: ['error'],
  rollback: true,
};

test.use({
  events: 'events.db',
  flagFile: {
    name: 'flags.json',
    text: JSON.stringify({ ...JSON.parse(FLAGS), experiments: { banner } }),
  },
});

async function openResults(page: Page): Promise<void> {
  await openFlag(page, 'banner');
  await button(page, 'Experiment').click();
}

function metric(page: Page, name: string): Locator {
  return page.getByRole('group', { name: `Results for ${name}`, exact: true });
}

function cells(scope: Locator, variant: string): Locator {
  return scope.getByRole('row', { name: new RegExp(`^${variant}`) }).getByRole('cell');
}

function setHidden(page: Page, isHidden: boolean): Promise<void> {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, isHidden);
}

test('results come in by themselves, in words, figures and a plot', async ({ admin, server }) => {
  await openResults(admin);
  await expect(admin.getByText('Nobody has been counted yet.')).toBeVisible();
  const arms = await shop(server, 600, (variant, nth) =>
    nth % 5 < (variant === 'bold' ? 3 : 1) ? [{ key: 'order', data: { total: 40 } }] : [],
  );

  const listedArms = admin.getByRole('list', { name: 'Arms' }).getByRole('listitem');
  await pollUntil(
    admin,
    expect(listedArms).toHaveText([
      new RegExp(`plain\\s*Control\\s*${arms.plain} subjects`),
      new RegExp(`bold\\s*${arms.bold} subjects`),
    ]),
  );
  const order = metric(admin, 'order');
  const results = await (await pollUntil(admin, admin.waitForResponse(/api\/results/))).json();
  await expect(order).toContainText(`Better ${results.findings.order.sentences.bold}`);
  await expect(cells(order, 'plain')).toHaveText([/^20(\.\d)?%$/, 'Control']);
  await expect(cells(order, 'bold')).toHaveText([
    /^60(\.\d)?%$/,
    /^\+(19|20)\d(\.\d)?%$/,
    /^\+[\d.]+% to \+[\d.]+%$/,
  ]);
  await expect(cells(metric(admin, 'order.total'), 'bold').first()).toHaveText(/^24(\.\d+)?$/);

  await expect(order).not.toContainText('Go by the verdict');

  const plot = order.getByRole('img');
  await expect(plot).toHaveAccessibleName(/Lift of bold in order .* It now is above zero/);
  const [latest, band] = await Promise.all(
    ['.latest', '.band'].map((shape) =>
      plot.locator(shape).evaluate((path: SVGPathElement) => {
        const { y, height } = path.getBBox();
        return { top: y, bottom: y + height };
      }),
    ),
  );
  // The box is 100 high, with zero at 50. Early intervals leave it, and do not flatten the last.
  expect(band.top).toBeLessThan(0);
  expect(latest.top).toBeGreaterThanOrEqual(0);
  expect(latest.bottom).toBeLessThan(50);
  expect(latest.bottom - latest.top).toBeGreaterThan(5);
});

test('a verdict whose interval still includes zero says which to go by', async ({
  admin,
  server,
}) => {
  await shop(server, 200, (variant, nth) =>
    variant === 'bold' || nth % 50 === 0 ? [{ key: 'order' }] : [],
  );
  await openResults(admin);
  const order = metric(admin, 'order');
  await expect(order.locator('.badge')).toHaveText('Better');
  await expect(order.getByRole('img')).toHaveAccessibleName(/includes zero/);
  await expect(order).toContainText('Go by the verdict');
});

test('a plot of less than a minute tells its ends apart', async ({ admin, server }) => {
  const start = (Math.floor(Date.now() / 60_000) - 1) * 60_000;
  await shop(server, 100, (_, nth) => (nth % 2 ? [{ key: 'order' }] : []), { start, span: 30_000 });
  await openResults(admin);
  await expect(metric(admin, 'order').locator('.times span')).toHaveText([
    /:\d\d:0\d\b/,
    /:\d\d:(29|30)\b/,
  ]);
});

test('a rollback and a warning show, and a control with no errors gives no lift', async ({
  admin,
  server,
}) => {
  test.slow();
  await server.send([
    read('darkMode', 'long'.repeat(32), 50),
    read('darkMode', true, 40),
    read('darkMode', true, 0),
  ]);
  await openResults(admin);
  const forged = ['plain', 'bold'].map((variant) => ({
    ...read('banner', variant, 0, 'in-both'),
    variant,
    reason: 'SPLIT',
  }));
  await server.send(forged);
  await shop(server, 600, (variant, nth) => [
    ...(nth % 4 ? [] : [{ key: 'order', data: { total: 20 + (nth % 50) } }]),
    ...(variant === 'bold' && nth % 3 === 0 ? [{ key: 'error' }] : []),
  ]);

  await pollUntil(admin, expect(admin.getByRole('alert')).toContainText(/Rolled back on .*error/));
  await expect(killSwitch(admin, 'banner')).not.toBeChecked();
  await expect(admin.locator('admin-results .banner.warn').first()).toContainText('Warning:');
  const error = metric(admin, 'error');
  await expect(error.locator('.badge')).toHaveText('Worse');
  await expect(cells(error, 'bold')).toHaveText([/^33(\.\d)?%$/, '–', '–']);
  await expect(error.getByRole('img')).toHaveCount(0);
  await expect(metric(admin, 'order').getByRole('img')).toHaveAccessibleName(/includes zero/);

  await test.step('results and usage pass axe, and fit a desktop and a phone', async () => {
    for (const [width, colorScheme] of [
      [1280, 'light'],
      [320, 'dark'],
    ] as const) {
      await admin.setViewportSize({ width, height: 800 });
      await admin.emulateMedia({ colorScheme });
      await admin.goto(`${server.url}/admin/#/production/flags/banner`);
      await flagShown(admin, 'banner');
      await button(admin, 'Experiment').click();
      await expect(error).toBeVisible();
      await check(admin);
      await admin.goto(`${server.url}/admin/#/production/flags/darkMode`);
      await flagShown(admin, 'darkMode');
      await button(admin, 'Usage').click();
      await expect(admin.getByRole('table', { name: 'Results by day' })).toBeVisible();
      await expect(button(admin, 'Copy command')).toBeVisible();
      await check(admin);
    }
  });

  await test.step('switched on again, the experiment starts afresh', async () => {
    await admin.setViewportSize({ width: 1280, height: 800 });
    await openResults(admin);
    await killSwitch(admin, 'banner').click();
    await button(admin, 'Switch on').click();
    const heading = admin.getByRole('heading', { name: /Started afresh on/ });
    await pollUntil(admin, expect(heading).toBeVisible());
    await expect(admin.getByText('Nobody has been counted yet.')).toBeVisible();
    await expect(killSwitch(admin, 'banner')).toBeChecked();
  });
});

test('results are asked for only while they can be seen', async ({ admin }) => {
  await admin.clock.install();
  await openResults(admin);
  await expect(admin.getByRole('list', { name: 'Arms' })).toBeVisible();
  let asked = 0;
  admin.on('request', (request) => (asked += +request.url().includes('api/results')));

  for (const [leave, comeBack] of [
    [() => setHidden(admin, true), () => setHidden(admin, false)],
    [() => button(admin, 'Segments').click(), () => button(admin, 'Flags').click()],
    [() => button(admin, 'Form').click(), () => button(admin, 'Experiment').click()],
  ]) {
    await leave();
    await admin.clock.runFor(1000);
    const before = asked;
    await admin.clock.fastForward(20_000);
    await admin.clock.runFor(1000);
    expect(asked).toBe(before);
    await Promise.all([admin.waitForResponse(/api\/results/), comeBack()]);
  }
});

test.describe('with the database away', () => {
  test.use({
    // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
    events: async ({}, use) => {
      const hangsUp = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
      await once(hangsUp, 'listening');
      await use(`postgres://flagline@127.0.0.1:${(hangsUp.address() as AddressInfo).port}/events`);
      hangsUp.close();
    },
  });

  test('the page says so, and switches work', async ({ admin, server }) => {
    await expect(admin.getByRole('alert')).toContainText('Events cannot be read.');
    await expect(admin.getByText('No reads recorded')).toHaveCount(0);
    await openResults(admin);
    await expect(admin.getByText('Results cannot be read.')).toBeVisible();
    await killSwitch(admin, 'darkMode').click();
    await expect.poll(() => server.valueFor('darkMode', {})).toBe(false);
  });
});
