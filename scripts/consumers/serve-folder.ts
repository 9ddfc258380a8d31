import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

export interface Site {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves a built app on a free loopback port, with index.html for every route. */
export async function serveFolder(folder: string): Promise<Site> {
  // `dev` reads each file afresh, so an edit to flags.json is served.
  const server = createServer(sirv(folder, { single: true, dev: true }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: async () => void (await once(server.close(), 'close')),
  };
}
