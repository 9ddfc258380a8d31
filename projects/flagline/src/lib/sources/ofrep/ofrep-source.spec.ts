import { inject, InjectionToken } from '@angular/core';
import { FlagContext, ofrepSource } from 'ngx-flagline';
import { json } from 'node:stream/consumers';
import { captureConsole, setUp } from '../../../../spec-support/app';
import { startServer } from '../../../../spec-support/flag-server';

captureConsole();

const ANN = { user: { id: 17, plan: 'pro' }, company: { id: 'acme' } };

/** Takes only flat text attributes. Its flag `plan` is the attribute of that name. */
async function startFlatServer() {
  const asked: object[] = [];
  const { url } = await startServer((request, response) => {
    json(request).then(({ context }: any) => {
      asked.push(context);
      const isFlat = Object.values(context).every((value) => typeof value === 'string');
      response.writeHead(isFlat ? 200 : 400);
      response.end(JSON.stringify({ flags: [{ key: 'plan', value: context.plan }] }));
    });
  });
  return { url: new URL(url).origin, asked };
}

it('sends a nested context unless it is mapped', async () => {
  const { url, asked } = await startFlatServer();
  const flags = setUp({ source: ofrepSource(url), context: ANN });
  await flags.whenReady();
  expect(asked).toEqual([{ ...ANN, targetingKey: '17' }]);
  expect(flags.error()).toMatchObject({ status: 400 });
});

it('serves a server of flat attributes, mapping each context in an injection context (K10)', async () => {
  const { url, asked } = await startFlatServer();
  const REGION = new InjectionToken('', { factory: () => 'eu' });
  const context = ({ user }: FlagContext) => ({ plan: user?.['plan'], region: inject(REGION) });
  const flags = setUp({ source: ofrepSource(url, { context }), context: ANN });
  await flags.whenReady();
  expect(flags.getValue('plan', '')).toBe('pro');
  await flags.setContext({ visitorId: 'v-1' });
  expect(asked).toEqual([
    { targetingKey: '17', plan: 'pro', region: 'eu' },
    { targetingKey: 'v-1', region: 'eu' },
  ]);
});

it("sends the mapped context's own targetingKey, as text", async () => {
  const { url, asked } = await startFlatServer();
  const source = ofrepSource(url, { context: () => ({ targetingKey: 0 }) });
  await setUp({ source, context: ANN }).whenReady();
  expect(asked).toEqual([{ targetingKey: '0' }]);
});

it('sends nothing when the mapping throws, and recovers with the next context', async () => {
  const { url, asked } = await startFlatServer();
  const source = ofrepSource(url, { context: ({ user }) => ({ plan: user!['plan'] }) });
  const flags = setUp({ source, context: {} });
  await flags.whenReady();
  expect([flags.status(), asked]).toEqual(['fallback', []]);
  await flags.setContext(ANN);
  expect(flags.getValue('plan', '')).toBe('pro');
});
