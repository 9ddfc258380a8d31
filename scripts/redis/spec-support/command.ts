import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { TestContext } from 'node:test';
import { clientOf, TOKEN } from '../../../projects/server/spec-support/client';
import { ROOT } from '../../package/manifest';

const COMMAND = join(ROOT, 'dist/cli/flagline.js');
const ENV = { ...process.env, FLAGLINE_TOKEN: TOKEN, FLAGLINE_TOKENS: '', FLAGLINE_REDIS_URL: '' };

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

/** A Redis URL, or the variables to run with. */
type Target = string | NodeJS.ProcessEnv;

/** `flagline serve` as a process. */
export function serve(t: TestContext, target: Target, ...args: string[]) {
  return serveWith(COMMAND, t, target, ...args);
}

/** The same, from another copy of the command. */
export async function serveWith(
  command: string,
  t: TestContext,
  target: Target,
  ...args: string[]
) {
  const child = spawn(process.execPath, [command, 'serve', '--port', '0', '--json', ...args], {
    env: { ...ENV, ...(typeof target === 'string' ? { FLAGLINE_REDIS_URL: target } : target) },
  });
  t.after(() => child.kill('SIGKILL'));
  let logged = '';
  child.stderr.on('data', (chunk) => (logged += chunk));
  const [first] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    once(child, 'close'),
  ]);
  if (typeof first !== 'string') throw new Error(logged);
  const { api, send, values } = clientOf(JSON.parse(first).url);
  return {
    logged: () => logged,
    put: (key: string, value: unknown) => api('PUT', `flags/${key}`, { default: value }),
    audit: async (query = '') => (await api('GET', `audit?${query}`)).body,
    health: async () => (await send('GET', '/healthz')).body.status,
    values,
    async stop() {
      child.kill('SIGTERM');
      return (await once(child, 'exit'))[0];
    },
  };
}

export type Instance = Awaited<ReturnType<typeof serve>>;
