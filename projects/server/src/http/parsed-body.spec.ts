import express from 'express';
import { createFlagServer, githubStore } from 'ngx-flagline/server';
import { createHmac } from 'node:crypto';
import { clientOf, TOKEN } from '../../spec-support/client';
import { startGithub } from '../../spec-support/github';
import { cleanUps, flagFile, listenOnLoopback } from '../../spec-support/server';

/** What `curl -d` sends. */
const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' };

async function behindParsers(
  store: Parameters<typeof createFlagServer>[0]['store'],
  extended = true,
) {
  const server = createFlagServer({ store, tokens: { tester: TOKEN }, log: () => undefined });
  cleanUps.push(() => server.close());
  const app = express().use(express.json(), express.urlencoded({ extended }), server.handler);
  return clientOf(await listenOnLoopback(app));
}

it.each([true, false])(
  "takes curl's rollback behind a form parser (extended: %s)",
  async (extended) => {
    const { api, values } = await behindParsers(flagFile({ a: true }).path, extended);
    expect((await api('PATCH', 'flags/a', '{"enabled": false}', FORM)).status).toBe(200);
    expect(await values()).toEqual({ a: false });
  },
);

it.each([
  '{"owner":"a+b"}',
  '{"owner":"a=b"}',
  '{"owner":"a&b"}',
  '{"owner":"%41"}',
  '{"rules":[{}]}',
])('names the form parser when it has spoilt %s', async (body) => {
  const { api } = await behindParsers(flagFile({ a: true }).path);
  expect(await api('PATCH', 'flags/a', body, FORM)).toMatchObject({
    status: 400,
    text: expect.stringContaining('express.urlencoded()'),
  });
});

it("names the parser when it has spoilt a webhook's signature", async () => {
  const { apiUrl } = await startGithub('- [x] a');
  const { send } = await behindParsers(githubStore('shop/web#12', { apiUrl, webhookSecret: 's' }));
  const body = 'payload=%7B%7D';
  const signature = `sha256=${createHmac('sha256', 's').update(body).digest('hex')}`;
  const { text } = await send('POST', '/webhook', body, {
    ...FORM,
    'X-Hub-Signature-256': signature,
  });
  expect(text).toContain('express.urlencoded()');
});
