import { readFlags } from 'ngx-flagline/core';
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDemoServer } from './demo-server';
import { newsFrom } from './news';
import { SimulatedShoppers } from './simulated-shoppers';

test('simulated shoppers bring a result and a rollback', { timeout: 60_000 }, async (context) => {
  const server = await startDemoServer('http://127.0.0.1');
  context.after(() => server.stop());
  assert.equal((await newsFrom(server)).size, 0);

  const shoppers = new SimulatedShoppers(server);
  const hadResult: boolean[] = [];
  while (shoppers.count < 4500) {
    await shoppers.arrive(150);
    hadResult.push((await newsFrom(server)).has('addButton'));
  }
  // Someone who opens the admin page on hearing of the result must still find it there.
  assert.equal(hadResult.lastIndexOf(false) + 1, hadResult.indexOf(true));
  while ((await newsFrom(server)).size < 2) await sleep(200, undefined, { signal: context.signal });

  assert.deepEqual((await server.results('addButton')).warnings, []);
  const flags = readFlags(readFileSync(server.flagFile));
  const reason = (key: string) => flags.evaluate(key, { user: { id: 'u-42' } }).reason;
  assert.deepEqual([reason('ratings'), reason('addButton')], ['DISABLED', 'SPLIT']);

  await server.stop();
  assert.equal(existsSync(server.flagFile), false);
});
