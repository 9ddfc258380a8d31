import { deepEqual, equal, match, rejects } from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { it, TestContext } from 'node:test';
import { keysAsWritten, parseJson } from 'ngx-flagline/internal/core';
import { redisStore } from 'ngx-flagline/server';
import { startRedis } from '../spec-support/redis-server';

const CHANGE = { who: 'ada', when: '2026-12-01T00:00:00.000Z', key: 'a' };

async function openStore(t: TestContext) {
  const redis = await startRedis(t);
  const store = redisStore(redis.url);
  t.after(() => store.close());
  const writer = store.writer!;
  const log = async (...changes: object[]) => {
    const revision = createHash('sha1')
      .update((await store.load()).contents)
      .digest('hex');
    const entries = changes.map((change) => ({ ...CHANGE, ...change }));
    equal(await writer.write(revision, '{ "a": 1 }', entries), true);
  };
  return { redis, writer, log, name: store.name };
}

it('checks that it can write without changing anything', async (t) => {
  const { redis, writer, log } = await openStore(t);
  const changeCount = async () =>
    /rdb_changes_since_last_save:\d+/.exec((await redis.command('INFO')).stdout)![0];
  await writer.check!();
  equal((await redis.command('DBSIZE')).stdout, '0\n');
  await log({});
  const before = await changeCount();
  await writer.check!();
  equal(await changeCount(), before);
});

for (const [fault, mend, remedy] of [
  ['CONFIG SET maxmemory 1', 'CONFIG SET maxmemory 0', /OOM .* Raise maxmemory/],
  ['ACL SETUSER default -@write', 'ACL SETUSER default +@all', /Allow this user/],
  ['ACL SETUSER default -eval', 'ACL SETUSER default +@all', /Allow this user/],
  ['ACL SETUSER default -hset', 'ACL SETUSER default +@all', /Allow this user/],
] as const) {
  it(`says why it cannot write after ${fault}, until that is mended`, async (t) => {
    const { redis, writer, name } = await openStore(t);
    await redis.command(...fault.split(' '));
    await rejects(writer.check!(), new RegExp(`${name}: .*${remedy.source}`));
    await redis.command(...mend.split(' '));
    await writer.check!();
  });
}

it('says that Redis is a replica, and goes on reading from it', async (t) => {
  const [{ redis, writer, log }, primary] = await Promise.all([openStore(t), startRedis(t)]);
  await log({});
  await redis.command('REPLICAOF', '127.0.0.1', String(primary.port));
  const [, entries] = await Promise.all([
    rejects(writer.check!(), /READONLY .* Point the URL at the primary/),
    writer.audit({ before: Infinity, limit: 1 }),
  ]);
  equal(entries.length, 1);
});

it("keeps a reason, and the order of a split's variants", async (t) => {
  const { redis, writer, log } = await openStore(t);
  const change = { reason: 'Spring sale', after: parseJson('{"2":9,"1":91}') };
  await log(change);
  match((await redis.command('ZRANGE', 'flagline:audit', '0', '0')).stdout, /{"2":9,"1":91}/);
  const entries = await writer.audit({ before: Infinity, limit: 9 });
  deepEqual(entries, [{ id: 1, ...CHANGE, ...change }]);
  deepEqual(keysAsWritten(entries[0].after as object), ['2', '1']);
});

it('ends a page of large entries early', async (t) => {
  const { writer, log } = await openStore(t);
  for (const megabytes of [0, 3, 3, 3, 0, 9]) await log({ after: 'x'.repeat(megabytes * 2 ** 20) });
  for (const key of [undefined, 'a']) {
    const ids = async (before: number) =>
      (await writer.audit({ before, limit: 9, key })).map(({ id }) => id).join();
    deepEqual([await ids(Infinity), await ids(5), await ids(2)], ['6,5', '4,3,2', '1']);
  }
});
