import { createFlagServer, FlagServerOptions } from 'ngx-flagline/server';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, RequestListener } from 'node:http';
import { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const TOKEN = 'secret-for-specs';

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
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Calls a flag server: `api` with the admin token, `evaluate` without. */
export function clientOf(url: string) {
  async function send(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ) {
    const response = await fetch(url + path, {
      method,
      headers,
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: text.startsWith('{') ? JSON.parse(text) : undefined,
    };
  }
  const evaluate = (context: object = {}, key = '', headers?: Record<string, string>) =>
    send(
      'POST',
      `/ofrep/v1/evaluate/flags${key && `/${encodeURIComponent(key)}`}`,
      { context },
      headers,
    );
  return {
    url,
    send,
    evaluate,
    api: (method: string, path: string, body?: unknown, headers?: object) =>
      send(method, `/api/${path}`, body, { Authorization: `Bearer ${TOKEN}`, ...headers }),
    values: async (context?: object) =>
      Object.fromEntries(
        (await evaluate(context)).body.flags.map(({ key, value }: any) => [key, value]),
      ),
  };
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

/** Waits, in real time, until `check` stops throwing. */
export async function eventually(check: () => unknown) {
  for (let tries = 750; ; await sleep(20)) {
    try {
      return await check();
    } catch (error) {
      if (!tries--) throw error;
    }
  }
}
