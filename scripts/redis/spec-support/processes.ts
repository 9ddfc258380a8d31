import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { TestContext } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { ROOT } from '../../package/manifest';

const PASSWORD = 'p@ss/for-specs';
const TOKEN = 'secret-for-specs';
const COMMAND = join(ROOT, 'dist/cli/flagline.js');
const ENV = { ...process.env, FLAGLINE_TOKEN: TOKEN, FLAGLINE_TOKENS: '', FLAGLINE_REDIS_URL: '' };

export async function eventually(check: () => unknown) {
  for (let tries = 400; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (!tries--) throw error;
    }
  }
}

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
    kill,
    start: async () => (server = await launch()),
    wipe: () => rmSync(join(folder, 'appendonlydir'), { recursive: true }),
    signal: (name: NodeJS.Signals) => server.kill(name),
    command: (...words: string[]) =>
      promisify(execFile)('redis-cli', ['-h', '127.0.0.1', '-p', port, ...words], {
        env: { ...ENV, REDISCLI_AUTH: PASSWORD },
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

export function flagline(...args: string[]) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      [COMMAND, ...args],
      { env: ENV, timeout: 30_000 },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );
}

/** `flagline serve` as a process. */
export async function serve(t: TestContext, redisUrl: string, ...args: string[]) {
  const child = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', '--json', ...args], {
    env: { ...ENV, FLAGLINE_REDIS_URL: redisUrl },
  });
  t.after(() => child.kill('SIGKILL'));
  let logged = '';
  child.stderr.on('data', (chunk) => (logged += chunk));
  const [first] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    once(child, 'close'),
  ]);
  if (typeof first !== 'string') throw new Error(logged);
  const { url } = JSON.parse(first);
  const send = async (method: string, path: string, body?: unknown) => {
    const response = await fetch(url + path, {
      method,
      headers: { Authorization: `Bearer ${TOKEN}` },
      body: JSON.stringify(body),
    });
    return { status: response.status, body: (await response.json()) as any };
  };
  return {
    logged: () => logged,
    put: (key: string, value: unknown) => send('PUT', `/api/flags/${key}`, { default: value }),
    audit: async (query = '') => (await send('GET', `/api/audit?${query}`)).body,
    health: async () => (await send('GET', '/healthz')).body.status,
    async values() {
      const { body } = await send('POST', '/ofrep/v1/evaluate/flags', { context: {} });
      return Object.fromEntries(body.flags.map(({ key, value }: any) => [key, value]));
    },
    async stop() {
      child.kill('SIGTERM');
      return (await once(child, 'exit'))[0];
    },
  };
}

export type Instance = Awaited<ReturnType<typeof serve>>;
