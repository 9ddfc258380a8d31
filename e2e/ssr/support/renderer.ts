import { fork } from 'node:child_process';
import { once } from 'node:events';
import { request as forward, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { SHOP_BUILD } from './build-shop';

export interface Renderer {
  /** Serves the built files, and has every other path rendered. */
  readonly handle: RequestListener;
  /** Ends the server's held waits of at most `longest` ms. */
  endWaits(longest: number): void;
  stop(): void;
}

/** Runs the built server in a process of its own, since zone.js patches the one that loads it. */
export async function startRenderer(): Promise<Renderer> {
  const child = fork(`${SHOP_BUILD}/server/server.mjs`, {
    execArgv: [],
    env: { NODE_OPTIONS: '' },
  });
  const [{ port }] = (await once(child, 'message')) as [AddressInfo];
  const files = sirv(`${SHOP_BUILD}/browser`);

  // The Host header is kept, so the server's own requests come back to the test's site.
  const render: RequestListener = (request, response) => {
    const { url: path, headers } = request;
    forward({ host: '127.0.0.1', port, path, headers }, (page) => {
      page.pipe(response.writeHead(page.statusCode!, page.headers));
    })
      .on('error', () => response.destroy())
      .end();
  };

  return {
    handle(request, response) {
      if (!request.url!.endsWith('.js')) return render(request, response);
      request.url = request.url!.replace(/^\/shop/, '');
      files(request, response);
    },
    endWaits: (longest) => child.send(longest),
    stop: () => child.kill(),
  };
}
