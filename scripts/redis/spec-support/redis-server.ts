import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { TestContext } from 'node:test';
import { promisify } from 'node:util';

const PASSWORD = 'p@ss/for-specs';

/** A redis-server of the test's own, on loopback, which has each write on disk. */
export async function startRedis(t: TestContext) {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-redis-'));
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const port = String((probe.address() as AddressInfo).port);
  await once(probe.close(), 'close');

  const settings = {
    bind: '127.0.0.1',
    port,
    dir: folder,
    requirepass: PASSWORD,
    save: '',
    appendonly: 'yes',
    appendfsync: 'always',
  };
  const launch = async () => {
    const child = spawn(
      'redis-server',
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]),
    );
    await once(child, 'spawn');
    for await (const line of createInterface(child.stdout)) {
      if (!line.includes('Ready to accept connections')) continue;
      child.stdout.resume();
      return child;
    }
    throw new Error('redis-server did not start.');
  };
  let server = await launch();
  const kill = async () => server.kill('SIGKILL') && once(server, 'exit');
  t.after(async () => {
    await kill();
    rmSync(folder, { recursive: true });
  });
  return {
    url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    port: Number(port),
    kill,
    start: async () => (server = await launch()),
    wipe: () => rmSync(join(folder, 'appendonlydir'), { recursive: true }),
    signal: (name: NodeJS.Signals) => server.kill(name),
    command: (...words: string[]) =>
      promisify(execFile)('redis-cli', ['-h', '127.0.0.1', '-p', port, ...words], {
        env: { ...process.env, REDISCLI_AUTH: PASSWORD },
      }),
    file(contents: unknown, name = 'flags.json') {
      writeFileSync(
        join(folder, name),
        typeof contents === 'string' ? contents : JSON.stringify(contents),
      );
      return join(folder, name);
    },
  };
}
