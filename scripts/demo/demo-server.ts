import type { Results } from 'ngx-flagline/internal/flag-file';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../package/manifest';
import { experimentFlags } from './experiment-flags';

/** Without a limit, a server that is stuck would leave the demo silent for five minutes. */
const ANSWER_TIME = 20_000;

export interface DemoServer {
  readonly url: string;
  readonly token: string;
  readonly flagFile: string;
  send(events: readonly object[]): Promise<void>;
  results(key: string): Promise<Results>;
  /** Deletes the flags and the events too. */
  stop(): Promise<void>;
}

/** Runs `flagline serve` on loopback, with its flags and events in a temporary folder. */
export async function startDemoServer(shopOrigin: string): Promise<DemoServer> {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-demo-'));
  const flagFile = join(folder, 'flags.json');
  writeFileSync(flagFile, experimentFlags());

  const token = randomUUID();
  const options = ['--port', '0', '--cors', shopOrigin, '--events', join(folder, 'events.db')];
  const child = spawn(
    process.execPath,
    [join(ROOT, 'dist/cli/flagline.js'), 'serve', flagFile, '--json', ...options],
    { env: { ...withoutFlaglineSettings(process.env), FLAGLINE_TOKEN: token } },
  );
  const closed = once(child, 'close');
  let log = '';
  child.stderr.on('data', (text) => (log += text));

  async function stop(): Promise<void> {
    child.kill();
    await closed;
    rmSync(folder, { recursive: true, force: true });
  }

  const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  const url: string | undefined = line && JSON.parse(line).url;
  if (!url) {
    await stop();
    throw new Error(`The flag server did not start: ${line ?? ''}${log}`);
  }

  async function call<T>(path: string, init?: RequestInit): Promise<T> {
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
    const signal = AbortSignal.timeout(ANSWER_TIME);
    const response = await fetch(url + path, { ...init, headers, signal });
    if (!response.ok) throw new Error(`${path}: HTTP ${response.status} ${await response.text()}`);
    return response.json();
  }

  return {
    url,
    token,
    flagFile,
    async send(events): Promise<void> {
      const init = { method: 'POST', body: JSON.stringify(events) };
      const { refused } = await call<{ refused: { error: string }[] }>('/events', init);
      if (refused.length) throw new Error(`The server refused an event: ${refused[0].error}`);
    },
    results: (key) => call(`/api/results/${key}`),
    stop,
  };
}

/** Settings meant for a real server, such as its store or its webhook, must not reach this one. */
function withoutFlaglineSettings(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !name.startsWith('FLAGLINE_')));
}
