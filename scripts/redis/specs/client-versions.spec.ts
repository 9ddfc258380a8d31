import { deepEqual, equal, match, rejects } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { it, TestContext } from 'node:test';
import { eventually } from '../../../projects/server/spec-support/eventually';
import { ROOT } from '../../package/manifest';
import { serveWith } from '../spec-support/command';
import { startRedis } from '../spec-support/redis-server';

/** An app that has the built package and this major of `redis`. The other specs use 5. */
function appWith(t: TestContext, major: number) {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-app-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const installed = (name: string) => join(folder, 'node_modules', name);
  for (const path of ['package.json', 'dist/cli', 'dist/server', 'dist/flag-file', 'dist/flagline'])
    cpSync(join(ROOT, path), installed(`ngx-flagline/${path}`), { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(installed(name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), installed(name));
  }
  symlinkSync(join(ROOT, `scripts/redis/clients/node_modules/redis${major}`), installed('redis'));
  const manifest = { dependencies: { 'ngx-flagline': '*', redis: `${major}` } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  return { folder, command: installed('ngx-flagline/dist/cli/flagline.js') };
}

for (const major of [3, 4, 6]) {
  it(`is no conflict to npm in an app that has redis ${major} (K4)`, (t) => {
    // This exits with an error if a peer's range refuses the installed version.
    const tree = execFileSync('npm', ['ls', 'redis'], { cwd: appWith(t, major).folder });
    match(String(tree), new RegExp(`ngx-flagline@.*\\n.*redis@${major}\\.`));
  });
}

for (const major of [4, 6]) {
  it(`writes, subscribes, outlasts a hang and a restart, and stops, with redis ${major} (K4)`, async (t) => {
    const redis = await startRedis(t);
    const instance = await serveWith(
      appWith(t, major).command,
      t,
      redis.url,
      redis.file({ version: 1, flags: { cart: true } }),
    );
    const recovers = () =>
      eventually(async () => {
        equal(await instance.health(), 'ok');
        match((await redis.command('PUBSUB', 'NUMSUB', 'flagline:changes')).stdout, /\n1\n/);
      });
    await instance.put('limit', 1);
    await recovers();

    redis.signal('SIGSTOP');
    match((await instance.put('late', 1)).body.error, /no answer in time/);
    await redis.kill();
    await eventually(async () => equal(await instance.health(), 'stale'));
    await redis.start();
    await recovers();

    await instance.put('size', 2);
    deepEqual(await instance.values(), { cart: true, limit: 1, size: 2 });
    equal((await instance.audit('key=size')).entries.length, 1);
    equal(await instance.stop(), 0);
  });
}

it('says which client it needs when the app has an older one', async (t) => {
  const { url } = await startRedis(t);
  await rejects(serveWith(appWith(t, 3).command, t, url), /"redis" is older than 4\.6/);
});
