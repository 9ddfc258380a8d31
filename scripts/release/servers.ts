import { SmartRouter } from 'hono/router/smart-router';
import type * as Server from 'ngx-flagline/server';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { mock } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../package/manifest';
import { type LoopbackServer, serveOnLoopback } from '../process/loopback-server';
import { COMMAND } from './commands';
import { FLAG_FILE, type Servers, TOKEN } from './routes';

/** Runs the built server both ways, since each has a route that the other lacks. */
export async function withServers<T>(use: (servers: Servers) => Promise<T>): Promise<T> {
  return running(startLibrary, (createFlagServer) =>
    running(startCommand, (command) => use({ createFlagServer, 'flagline serve': command })),
  );
}

/** The routes that the built server gives its router, and the one that the command adds. */
export async function listRoutes(): Promise<string[]> {
  const add = mock.method(SmartRouter.prototype, 'add');
  await running(startLibrary, async () => add.mock.restore());
  const routes = add.mock.calls
    .map(({ arguments: [method, path] }) => `${method} ${path.replace(/\{.*\}/, '')}`)
    .filter((route) => !route.startsWith('ALL '));
  if (!routes.length) throw new Error("The server did not use Hono's router. Adapt listRoutes.");
  return [...new Set([...routes, 'GET /'])];
}

async function running<T>(
  start: (file: string) => Promise<LoopbackServer>,
  use: (url: string) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-release-'));
  try {
    const file = join(folder, 'flags.json');
    writeFileSync(file, JSON.stringify(FLAG_FILE));
    const { url, close } = await start(file);
    return await use(url).finally(close);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function startLibrary(file: string): Promise<LoopbackServer> {
  const built: typeof Server = await import(pathToFileURL(join(ROOT, 'dist/server/index.js')).href);
  const store = Object.assign(built.fileStore(file), { webhook: () => true });
  const server = built.createFlagServer({ store, tokens: { probe: TOKEN }, events: `${file}.db` });
  const { url, close } = await serveOnLoopback(server.handler);
  return { url, close: () => server.close().finally(close) };
}

async function startCommand(file: string): Promise<LoopbackServer> {
  // Nothing is inherited, as FLAGLINE_REDIS_URL would send the probes' writes to a real store.
  const child = spawn(process.execPath, [COMMAND, 'serve', file, '--port', '0', '--json'], {
    env: { FLAGLINE_TOKEN: TOKEN },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  if (typeof line !== 'string') throw new Error('"flagline serve" did not start. See above.');
  return {
    url: JSON.parse(line).url,
    async close(): Promise<void> {
      child.kill();
      await closed;
    },
  };
}
