import { OFREPProvider } from '@openfeature/ofrep-provider';
import { OFREPWebProvider } from '@openfeature/ofrep-web-provider';
import { OpenFeature as BackEnd } from '@openfeature/server-sdk';
import { OpenFeature as FrontEnd } from '@openfeature/web-sdk';
import { EventSource } from 'eventsource';
import { setTimeout as sleep } from 'node:timers/promises';
import { TOKEN } from '../../spec-support/client';
import { eventually } from '../../spec-support/eventually';
import { cleanUps, serveFile } from '../../spec-support/server';

const FILE = {
  flags: {
    beta: { rules: [{ users: ['u-17'] }] },
    banner: {
      variants: { plain: 'Order', bold: 'Now!' },
      default: 'plain',
      rules: [{ when: "user.plan === 'pro'", variant: 'bold' }],
    },
    size: 20,
    theme: { default: { accent: 'green' } },
    list: ['a'],
    secret: { serverOnly: true },
  },
};

it("works with OpenFeature's provider for back ends", async () => {
  const { url } = await serveFile(FILE);
  await BackEnd.setProviderAndWait(
    new OFREPProvider({ baseUrl: url, headers: [['Authorization', `Bearer ${TOKEN}`]] }),
  );
  cleanUps.push(() => BackEnd.clearProviders());
  const client = BackEnd.getClient();
  const context = { targetingKey: 'u-17', plan: 'pro' };
  expect(await client.getStringDetails('banner', '', context)).toMatchObject({
    value: 'Now!',
    variant: 'bold',
    reason: 'TARGETING_MATCH',
  });
  expect(await client.getBooleanDetails('absent', false, context)).toMatchObject({
    errorCode: 'FLAG_NOT_FOUND',
  });
  expect(
    await Promise.all([
      client.getBooleanValue('beta', false, context),
      client.getBooleanValue('beta', true, { targetingKey: 'u-1' }),
      client.getBooleanValue('secret', false, context),
      client.getNumberValue('size', 0, context),
      client.getObjectValue('theme', {}, context),
      client.getObjectValue('list', [], context),
    ]),
  ).toEqual([true, false, true, 20, { accent: 'green' }, ['a']]);
});

it("works with OpenFeature's provider for browsers, live over the event stream", async () => {
  Object.assign(globalThis, { EventSource });
  const { url, api } = await serveFile(FILE);
  await FrontEnd.setProviderAndWait(
    new OFREPWebProvider({ baseUrl: url, cacheMode: 'disabled', disableVisibilityRefresh: true }),
    { targetingKey: 'u-17' },
  );
  cleanUps.push(() => FrontEnd.clearProviders());
  const client = FrontEnd.getClient();
  expect([client.getBooleanValue('beta', false), client.getBooleanValue('secret', false)]).toEqual([
    true,
    false,
  ]);
  await FrontEnd.setContext({ targetingKey: 'u-1' });
  expect(client.getBooleanValue('beta', true)).toBe(false);

  // The provider connects some time after its first answer, so the flag changes until it is heard.
  let size = 20;
  await eventually(async () => {
    await api('PUT', 'flags/size', ++size);
    // It fetches only after 50 ms without an event, so changes in quick succession would hold it back.
    await sleep(200);
    expect(client.getNumberValue('size', 0)).toBeGreaterThan(20);
  });
});
