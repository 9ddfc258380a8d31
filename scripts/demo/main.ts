import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sirv from 'sirv';
import { ROOT } from '../package/manifest';
import { serveOnLoopback } from '../process/loopback-server';
import { buildIfStale } from './build-if-stale';
import { startDemoServer } from './demo-server';
import { newsFrom } from './news';
import { SimulatedShoppers } from './simulated-shoppers';

const SHOP_BUILD = 'dist/demo/browser';

/** A rush settles both experiments. The trickle after it keeps a forgotten demo small. */
const RUSH = 9000;
const PER_SECOND = { rush: 150, trickle: 10 };

buildIfStale('dist/admin/index.html', ['projects'], 'npm run build:unless-skipped');
buildIfStale(`${SHOP_BUILD}/index.html`, ['src', 'projects/flagline'], 'npx ng build demo');

let isStopping = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => (isStopping = true));

const shop = await serveOnLoopback(sirv(join(ROOT, SHOP_BUILD), { single: true }));
const server = await startDemoServer(shop.url);
console.log(`
Shop        ${shop.url}/?server=${server.url}&events
Admin page  ${server.url}/admin/
Token       ${server.token}

Simulated shoppers are arriving, with ids from simulated-1. Your own clicks count beside theirs.
Open "addButton" in the admin page for an A/B test, and "ratings" for a guarded rollout.
Ctrl+C stops everything, and deletes the events and this copy of the flags.
`);

const shoppers = new SimulatedShoppers(server);
const told = new Set<string>();
try {
  while (!isStopping) {
    const arrivals = PER_SECOND[shoppers.count < RUSH ? 'rush' : 'trickle'];
    await Promise.all([shoppers.arrive(arrivals).then(tellNews).catch(tellFailure), sleep(1000)]);
  }
} finally {
  await Promise.all([server.stop(), shop.close()]);
}

async function tellNews(): Promise<void> {
  for (const [key, news] of await newsFrom(server)) {
    if (!told.has(key)) console.log(`After ${shoppers.count} simulated shoppers, ${key} ${news}\n`);
    told.add(key);
  }
}

/** Someone may delete a flag or its experiment in the admin page, and the demo goes on. */
async function tellFailure({ message }: Error): Promise<void> {
  // Ctrl+C stops the server too, and its hang-up can come before our own signal.
  await sleep(200);
  if (!isStopping && !told.has(message)) console.error(message);
  told.add(message);
}
