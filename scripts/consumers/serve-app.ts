import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import sirv from 'sirv';
import { type LoopbackServer, serveOnLoopback } from '../process/loopback-server';
import type { App } from './new-app';

/** Serves the app's production build. Each file is read afresh, so an edit to flags.json shows. */
export function serveApp(app: App): Promise<LoopbackServer> {
  const output = join(app.cwd, app.output);
  return app.kind.rendersOnServer
    ? startServer(app, join(output, 'server/server.mjs'))
    : serveOnLoopback(sirv(join(output, 'browser'), { single: true, dev: true }));
}

/** Runs the app's own server, in a process on the Node that the app needs. */
async function startServer({ cwd, env }: App, bundle: string): Promise<LoopbackServer> {
  const child = spawn('node', [join(import.meta.dirname, 'fixtures/listen.mjs'), bundle], {
    cwd,
    env: { ...process.env, ...env, NG_ALLOWED_HOSTS: '127.0.0.1' },
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');
  const port = await new Promise<unknown>((resolve, reject) => {
    child.once('message', resolve);
    exited.then(() => reject(new Error(`${bundle} ended before it listened.`)), reject);
  });
  return {
    url: `http://127.0.0.1:${port}`,
    async close(): Promise<void> {
      child.kill();
      await exited;
    },
  };
}
