import { createFlagServer, FlagServerOptions } from 'ngx-flagline/server';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { RequestListener } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveOnLoopback } from '../../../scripts/process/loopback-server';
import { clientOf, TOKEN } from './client';

/** Undone after each test, last first. */
export const cleanUps: (() => unknown)[] = [];

afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** A flag file in a folder of its own. An object is written as JSON. */
export function flagFile(contents: unknown, name = 'flags.json') {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-server-'));
  cleanUps.push(() => rmSync(folder, { recursive: true }));
  const path = join(folder, name);
  const write = (next: unknown) =>
    writeFileSync(path, typeof next === 'string' ? next : JSON.stringify(next, null, 2));
  write(contents);
  return { folder, path, write, read: () => readFileSync(path, 'utf8') };
}

export async function listenOnLoopback(listener: RequestListener) {
  const { url, close } = await serveOnLoopback(listener);
  cleanUps.push(close);
  return url;
}

export async function startServer(options: FlagServerOptions) {
  const logged: string[] = [];
  const server = createFlagServer({
    tokens: { tester: TOKEN },
    log: (message) => logged.push(message),
    ...options,
  });
  const client = clientOf(await listenOnLoopback(server.handler));
  cleanUps.push(() => server.close());
  return { ...client, server, logged };
}

export async function serveFile(
  contents: unknown,
  options?: Partial<FlagServerOptions>,
  name?: string,
) {
  const file = flagFile(contents, name);
  return { file, ...(await startServer({ store: file.path, ...options })) };
}
