import { once } from 'node:events';
import { AddressInfo, connect, Server, Socket } from 'node:net';
import { TestContext } from 'node:test';

interface Route {
  /** The loopback port for a new connection, or none to refuse it. */
  portFor(client: Socket): number | undefined;
  reword?(reply: string): string;
}

/** Stands in front of Redis, as a hosted one's proxy does. Gives its own port, on loopback. */
export async function startRelay(
  t: TestContext,
  createServer: (onClient: (client: Socket) => void) => Server,
  { portFor, reword = (reply) => reply }: Route,
) {
  const server = createServer((client) => {
    const port = portFor(client);
    if (!port) return client.destroy();
    const redis = connect(port, '127.0.0.1');
    const end = () => [client, redis].forEach((socket) => socket.destroy());
    for (const socket of [client, redis]) socket.on('error', end).on('close', end);
    client.pipe(redis);
    redis.on('data', (reply) => client.write(reword(reply.toString('latin1')), 'latin1'));
    t.after(end);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  return (server.address() as AddressInfo).port;
}
