import { deepEqual, equal } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it, TestContext } from 'node:test';
import { ROOT } from '../../package/manifest';
import { serve } from '../spec-support/command';
import { startRedis } from '../spec-support/redis-server';

const COMMANDS: string[][] = JSON.parse(
  readFileSync(join(ROOT, 'released/090d55a/redis-commands.json'), 'utf8'),
);

const EXPRESS = {
  description: 'Café express',
  requires: ['cart'],
  rules: [{ segment: 'staff' }, { rollout: 25 }],
};
const BANNER = {
  variants: { plain: 'Order', bold: 'Order now!' },
  default: 'plain',
  rules: [{ split: { plain: 50, bold: 50 } }],
};
const HISTORY = [
  [9, 'shop-team', 'pageSize', 20, undefined],
  [8, 'shop-team', 'express', EXPRESS, { ...EXPRESS, enabled: false }],
  [7, 'shop-team', 'giftWrap', undefined, { rules: [{ users: ['u-17'] }] }],
  [6, 'seed', '$segments', undefined, { staff: "user.email.endsWith('@example.com')" }],
  [5, 'seed', 'debug', undefined, { default: false, environments: { staging: { default: true } } }],
  [4, 'seed', 'banner', undefined, BANNER],
  [3, 'seed', 'express', undefined, EXPRESS],
  [2, 'seed', 'pageSize', undefined, 20],
  [1, 'seed', 'cart', undefined, true],
];
const FOR_U17 = { cart: true, express: false, banner: 'Order', debug: false, giftWrap: true };

const rows = ({ entries }: any) =>
  entries.map(({ id, who, key, before, after }: any) => [id, who, key, before, after]);

async function serveReplayed(t: TestContext) {
  const redis = await startRedis(t);
  for (const words of COMMANDS) await redis.command(...words);
  return { redis, server: await serve(t, redis.url) };
}

it('serves the flags and the history that release 090d55a left in Redis', async (t) => {
  const { server } = await serveReplayed(t);
  equal(await server.health(), 'ok');
  deepEqual(await server.values({ targetingKey: 'u-17' }), FOR_U17);
  deepEqual(await server.values({ targetingKey: 'u-42' }), {
    ...FOR_U17,
    banner: 'Order now!',
    giftWrap: false,
  });

  const audit = await server.audit();
  deepEqual(rows(audit), HISTORY);
  equal(audit.entries[0].when, '2026-12-23T06:26:11.841Z');
  deepEqual(rows(await server.audit('key=express')), [HISTORY[1], HISTORY[6]]);
});

it('continues the history of release 090d55a at the next write', async (t) => {
  const { redis, server } = await serveReplayed(t);
  equal((await server.put('pageSize', 50)).status, 201);

  const other = await serve(t, redis.url);
  const added = [10, 'admin', 'pageSize', undefined, { default: 50 }];
  deepEqual(await other.values({ targetingKey: 'u-17' }), { ...FOR_U17, pageSize: 50 });
  deepEqual(rows(await other.audit()), [added, ...HISTORY]);
  deepEqual(rows(await other.audit('key=pageSize')), [added, HISTORY[0], HISTORY[7]]);
});
