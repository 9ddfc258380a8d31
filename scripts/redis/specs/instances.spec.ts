import { deepEqual, doesNotMatch, equal, match, rejects } from 'node:assert/strict';
import { it, TestContext } from 'node:test';
import { eventually } from '../../../projects/server/spec-support/eventually';
import { flagline, Instance, serve } from '../spec-support/command';
import { startRedis } from '../spec-support/redis-server';

const agree = (instances: Instance[], values: object) =>
  eventually(async () => {
    for (const each of instances) deepEqual(await each.values(), values);
  });
const become = (instances: Instance[], status: string) =>
  eventually(async () => {
    for (const each of instances) equal(await each.health(), status);
  });

async function twoInstances(t: TestContext) {
  const redis = await startRedis(t);
  const seed = redis.file({ version: 1, flags: { cart: true } });
  const both = await Promise.all([serve(t, redis.url, seed), serve(t, redis.url, seed)]);
  return { redis, seed, both, a: both[0], b: both[1] };
}

it('starts on an empty Redis, and loses none of the writes that two instances make at once', async (t) => {
  const redis = await startRedis(t);
  const both = await Promise.all([serve(t, redis.url), serve(t, redis.url)]);
  await agree(both, {});
  const keys = Array.from({ length: 60 }, (_, index) => `flag${index}`);
  const replies = await Promise.all(keys.map((key, index) => both[index % 2].put(key, index)));
  deepEqual(
    replies.filter(({ status }) => status >= 300),
    [],
  );
  await agree(both, Object.fromEntries(keys.map((key, index) => [key, index])));

  const first = await both[0].audit('limit=40');
  const entries = [...first.entries, ...(await both[1].audit(`before=${first.next}`)).entries];
  deepEqual(
    entries.map(({ id }) => id),
    keys.map((_, index) => 60 - index),
  );
  deepEqual(entries.map(({ key }) => key).sort(), [...keys].sort());
});

it("keeps one flag's history unbroken when two instances compete for it", async (t) => {
  const { both, a } = await twoInstances(t);
  await a.put('size1', 0);
  await Promise.all(Array.from({ length: 20 }, (_, index) => both[index % 2].put('size', index)));
  const first = await a.audit('key=size&limit=15');
  const entries = [...first.entries, ...(await a.audit(`key=size&before=${first.next}`)).entries];
  equal(entries.length, 20);
  entries.forEach(({ before }, index) => deepEqual(before, entries[index + 1]?.after));
  await agree(both, { cart: true, size1: 0, size: entries[0].after.default });
});

it('serves the last flags and refuses writes while Redis is away, and agrees after it restarts', async (t) => {
  const { redis, both, a, b } = await twoInstances(t);
  await redis.kill();
  const refused = await a.put('late', 1);
  equal(refused.status, 503);
  match(refused.body.error, /Redis cannot be used/);
  await become(both, 'stale');
  await agree(both, { cart: true });

  await redis.start();
  await become(both, 'ok');
  await Promise.all([a.put('one', 1), b.put('two', 2)]);
  await agree(both, { cart: true, one: 1, two: 2 });
  await eventually(async () =>
    match((await redis.command('PUBSUB', 'NUMSUB', 'flagline:changes')).stdout, /\n2\n/),
  );
  doesNotMatch(a.logged() + refused.body.error, /for-specs/);
  equal(await a.stop(), 0);
});

it('refuses every waiting write while Redis hangs, and catches up afterwards', async (t) => {
  const { redis, both, a, b } = await twoInstances(t);
  redis.signal('SIGSTOP');
  const replies = await Promise.all(Array.from({ length: 50 }, (_, index) => a.put('late', index)));
  for (const { status, body } of replies)
    match(`${status} ${body.error}`, /^503 .*no answer in time/);
  await agree(both, { cart: true });
  equal(await b.stop(), 0);

  redis.signal('SIGCONT');
  await become([a], 'ok');
  await a.put('one', 1);
  await agree([a], { cart: true, one: 1 });
});

it('keeps its flags when Redis comes back empty, lets no newcomer seed it, and follows a publish', async (t) => {
  const { redis, seed, both, a } = await twoInstances(t);
  await a.put('cart', false);
  await agree(both, { cart: false });
  await redis.kill();
  redis.wipe();
  await redis.start();
  await eventually(async () => match((await a.put('late', 1)).body.error, /lost its flags/));
  await rejects(serve(t, redis.url, seed), /lost its flags/);
  await agree(both, { cart: false });

  equal((await flagline('publish', redis.file({ again: true }), '--redis', redis.url)).status, 0);
  await agree(both, { again: true });
});

it('catches up on a change of which no notice came', async (t) => {
  const { redis, both, a } = await twoInstances(t);
  await redis.command('ACL', 'SETUSER', 'default', '-publish');
  await a.put('one', 1);
  await agree(both, { cart: true, one: 1 });
});

it('seeds only an empty Redis, and keeps prefixes apart', async (t) => {
  const { redis, a } = await twoInstances(t);
  const other = redis.file({ other: true }, 'other.json');
  await agree([await serve(t, redis.url, other)], { cart: true });
  await agree([await serve(t, redis.url, other, '--redis-prefix', 'blog')], { other: true });
  deepEqual(
    (await a.audit()).entries.map(({ who, key }: any) => [who, key]),
    [['seed', 'cart']],
  );
});
