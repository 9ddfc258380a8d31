import type { Page } from '@playwright/test';
import { pollUntil } from './support/polling';
import { button, expect, field, FLAGS, openFlag, test } from './support/test';

const EXPERIMENT = { control: 'plain', goals: ['order'] };
const WITH_EXPERIMENT = {
  name: 'flags.json',
  text: JSON.stringify({ ...JSON.parse(FLAGS), experiments: { banner: EXPERIMENT } }),
};

test.use({ events: 'events.db' });

async function openExperiment(page: Page): Promise<void> {
  await openFlag(page, 'banner');
  await button(page, 'Experiment').click();
}

async function saveExperiment(page: Page): Promise<void> {
  await button(page, 'Save experiment').click();
  await button(page, 'Save changes').click();
  await expect(button(page, 'Save experiment')).toBeHidden();
}

test('is set up from conversions that have come and typed ones, removed, and brought back', async ({
  admin,
  server,
}) => {
  await server.send([
    { type: 'conversion', key: 'order', user: 'u-1', time: Date.now(), data: { total: 30 } },
  ]);
  await openFlag(admin, 'cart');
  await expect(button(admin, 'Usage')).toBeVisible();
  await expect(button(admin, 'Experiment')).toHaveCount(0);

  await openExperiment(admin);
  await button(admin, 'Set up experiment').click();
  await expect(field(admin, 'Control')).toHaveValue('plain');
  await button(admin, 'Add order as a goal').click();
  await button(admin, 'Add order.total as a goal').click();
  await button(admin, 'Add guard').click();
  await expect(field(admin, 'Guard 1')).toBeFocused();
  await admin.keyboard.type('error ');
  await button(admin, 'Add guard').click();
  await admin.getByLabel('Switch the flag off if a guard gets worse').check();
  await admin.getByLabel('Count only events that came with a token').check();
  await saveExperiment(admin);
  const banner = {
    control: 'plain',
    goals: ['order', 'order.total'],
    guards: ['error'],
    rollback: true,
    requireToken: true,
  };
  expect(server.read().experiments).toEqual({ banner });
  await expect(admin.getByText('Nobody has been counted yet.')).toBeVisible();

  await button(admin, 'Remove experiment').click();
  await button(admin, 'Remove').click();
  await expect(button(admin, 'Set up experiment')).toBeVisible();
  expect(server.read().experiments?.banner).toBeUndefined();

  await button(admin, 'History').click();
  await button(admin, 'Undo').first().click();
  await button(admin, 'Undo change').click();
  await expect.poll(() => server.read().experiments).toEqual({ banner });
});

test.describe('an experiment in the file', () => {
  test.use({ flagFile: WITH_EXPERIMENT });

  test('shows a refusal at its field', async ({ admin, server }) => {
    await openExperiment(admin);
    await button(admin, 'Add guard').click();
    await field(admin, 'Guard 1').fill('order');
    await button(admin, 'Save experiment').click();
    await expect(field(admin, 'Guard 1')).toHaveAccessibleDescription(/twice/);
    await expect(field(admin, 'Guard 1')).toBeFocused();
    await button(admin, 'Remove guard 1').click();
    await admin.getByLabel('Switch the flag off').check();
    await button(admin, 'Save experiment').click();
    await expect(admin.getByLabel('Switch the flag off')).toHaveAccessibleDescription(/guards/);
    expect(server.read().experiments).toEqual({ banner: EXPERIMENT });
  });

  test("keeps typed text through refreshes, other flags and another's change", async ({
    admin,
    server,
  }) => {
    await openExperiment(admin);
    await field(admin, 'Goal 1').fill('sign');
    await pollUntil(admin, admin.waitForResponse(/api\/results/));
    await server.change('PUT', 'banner', { ...EXPERIMENT, control: 'bold' }, 'experiments');
    await expect(admin.getByText('This experiment was changed while')).toBeVisible();
    await admin.keyboard.type('Up');
    await openFlag(admin, 'cart');
    await expect(admin.locator('[data-key="banner"]')).toContainText('Unsaved experiment');
    await openExperiment(admin);
    await expect(field(admin, 'Goal 1')).toHaveValue('signUp');
    await button(admin, 'Keep my version').click();
    await saveExperiment(admin);
    expect(server.read().experiments.banner).toEqual({ control: 'plain', goals: ['signUp'] });
  });

  for (const token of ['reader-token', 'kill-token', 'staging-token']) {
    test.describe(token, () => {
      test.use({ token });

      test('may see it, but not change it', async ({ admin }) => {
        await openExperiment(admin);
        await expect(admin.getByRole('list', { name: 'Arms' })).toBeVisible();
        await expect(field(admin, 'Goal 1')).toBeDisabled();
        await expect(admin.getByLabel('Switch the flag off')).toBeDisabled();
        await expect(button(admin, 'Remove experiment')).toHaveCount(0);
      });
    });
  }

  test.describe('on a server that keeps no events', () => {
    test.use({ events: '' });

    test('says how to keep them, and asks for none', async ({ admin }) => {
      const asked: string[] = [];
      admin.on('request', (request) => asked.push(request.url()));
      await admin.reload();
      await openExperiment(admin);
      await expect(admin.getByText('For results and rollbacks')).toContainText('--events');
      await expect(field(admin, 'Goal 1')).toHaveValue('order');
      await button(admin, 'Usage').click();
      await expect(admin.getByText('To see when this flag is read')).toContainText('--events');
      await expect(admin.getByText(/No reads recorded|Ready to remove/)).toHaveCount(0);
      expect(asked.filter((url) => /api\/(usage|results)/.test(url))).toEqual([]);
    });
  });
});
