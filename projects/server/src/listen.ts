import { once } from 'node:events';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';
import { assemble } from './flag-server';
import { toNodeHandler } from './http/node-handler';
import { FlagServerOptions } from './server-options';

export interface Listening {
  readonly url: string;
  close(): Promise<void>;
}

/** How long requests under way may take to finish once the server is asked to stop. */
const GRACE = 3000;

/** Runs the flag server as the whole of a process. */
export async function listen(
  options: FlagServerOptions,
  host: string,
  port: number,
): Promise<Listening> {
  const { app, slip, close } = assemble(options);
  app.get('/', (c) => c.redirect('admin/'));
  const server = createServer(
    { requestTimeout: 30_000, headersTimeout: 15_000 },
    toNodeHandler(app, true),
  );
  try {
    const why = await slip;
    if (why) throw new Error(why);
    await once(server.listen({ host, port, backlog: 4096 }), 'listening');
  } catch (error) {
    await close();
    throw error;
  }
  const { address, family, port: actual } = server.address() as AddressInfo;
  return {
    url: `http://${family === 'IPv6' ? `[${address}]` : address}:${actual}`,
    async close() {
      const closed = once(server.close(), 'close');
      await close();
      // A connection that was busy a moment ago stays open for its next request.
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE);
      await closed;
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
