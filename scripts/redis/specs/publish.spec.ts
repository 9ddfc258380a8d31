import { deepEqual, doesNotMatch, equal, match } from 'node:assert/strict';
import { it } from 'node:test';
import { eventually } from '../../../projects/server/spec-support/eventually';
import { flagline, serve } from '../spec-support/command';
import { startRedis } from '../spec-support/redis-server';

it('publishes a valid file once, logs its changes, and refuses one that is wrong in any environment', async (t) => {
  const redis = await startRedis(t);
  const server = await serve(t, redis.url);
  const publish = (flags: object, ...args: string[]) =>
    flagline('publish', redis.file({ version: 1, flags }), '--redis', redis.url, ...args);
  match(
    (await publish({ cart: true, old: true })).stdout,
    /added +cart\n.*\nPublished .*2 changes/,
  );
  const second = await publish({ cart: false }, '--who', 'merge 41', '--json');
  equal(JSON.parse(second.stdout).status, 'published');
  equal(JSON.parse((await publish({ cart: false }, '--json')).stdout).status, 'unchanged');

  const wrong = await publish({ cart: { environments: { staging: { rules: [{ rolout: 5 }] } } } });
  equal(wrong.status, 1);
  match(wrong.stderr, /rolout/);
  await eventually(async () => deepEqual(await server.values(), { cart: false }));
  deepEqual(
    (await server.audit('limit=2')).entries.map(({ who, key, before, after }: any) => [
      who,
      key,
      before,
      after,
    ]),
    [
      ['merge 41', 'old', true, undefined],
      ['merge 41', 'cart', true, false],
    ],
  );
});

it('publishes YAML and foreign formats, which are then read-only', async (t) => {
  const redis = await startRedis(t);
  const server = await serve(t, redis.url);
  for (const [name, text, values] of [
    ['flags.yaml', 'title: Größe\n', { title: 'Größe' }],
    ['flags.md', '## Dark mode\n- [x] on\n', { 'dark-mode': true }],
    ['reply.json', '[{"feature":{"name":"a"},"enabled":true,"feature_state_value":5}]', { a: 5 }],
    ['flags.env', 'FEATURE_NEW_CART=on\n', { newCart: true }],
  ] as const) {
    equal((await flagline('publish', redis.file(text, name), '--redis', redis.url)).status, 0);
    await eventually(async () => deepEqual(await server.values(), values));
    equal((await server.put('cart', true)).status, 409);
  }
  equal((await server.audit('key=$file')).entries.length, 3);
});

it('ends with 2, and shows no password, when it cannot publish', async (t) => {
  const redis = await startRedis(t);
  const file = redis.file({ cart: true });
  const fails = async (url: string, message: RegExp) => {
    const { status, stdout, stderr } = await flagline('publish', file, '--redis', url);
    equal(status, 2);
    match(stderr, message);
    doesNotMatch(stdout + stderr, /for-specs/);
  };
  await fails(redis.url.replace('p%40', 'other'), /WRONGPASS/);
  await fails(decodeURIComponent(redis.url).replace('@', ''), /percent-encode/);
  await redis.command('SET', 'flagline:audit-index', 'taken');
  await fails(redis.url, /WRONGTYPE/);
  equal((await redis.command('EXISTS', 'flagline:flags', 'flagline:audit')).stdout, '0\n');
  await redis.command('HSET', 'flagline:flags', 'version', '2');
  await fails(redis.url, /unknown version 2/);
  await redis.kill();
  await fails(redis.url, /ECONNREFUSED/);
});

it('publishes a section, and nothing else of its file', async (t) => {
  const redis = await startRedis(t);
  const server = await serve(t, redis.url);
  const file = redis.file({ password: 'hunter2', app: { flags: { chat: true } } });
  const published = await flagline('publish', file, '--section', 'app.flags', '--redis', redis.url);
  equal(published.status, 0);
  await eventually(async () => deepEqual(await server.values(), { chat: true }));
  doesNotMatch(JSON.stringify(await server.audit('limit=10')), /hunter2/);
});
