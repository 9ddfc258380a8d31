import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, Socket } from 'node:net';

const CONNECTIONS = 32;
const DURATION_MS = 1500;
const CONNECT_BATCH = 200;

// Raw sockets, so that the client is not what limits the rate.
function socketTo(url: string): Socket {
  return connect({ host: '127.0.0.1', port: Number(new URL(url).port), noDelay: true });
}

/** Bulk evaluations a second, each for another user, over connections that are kept open. */
export async function requestRate(url: string): Promise<number> {
  const requests = Array.from({ length: 1024 }, (_, n) => {
    const body = JSON.stringify({ context: { targetingKey: `user-${n}`, country: 'DE', age: 30 } });
    return Buffer.from(
      `POST /ofrep/v1/evaluate/flags HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
    );
  });
  const start = performance.now();
  let answered = 0;
  const keepAsking = (): Promise<unknown> => {
    const socket = socketTo(url);
    let awaited = 0;
    socket.write(requests[0]);
    socket.on('data', (chunk: Buffer) => {
      if (!awaited) {
        const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
        assert.ok(head.startsWith('HTTP/1.1 200'), head);
        awaited = head.length + Number(/content-length: (\d+)/i.exec(head)![1]);
      }
      if ((awaited -= chunk.length)) return;
      if (performance.now() - start < DURATION_MS)
        socket.write(requests[++answered % requests.length]);
      else socket.destroy();
    });
    return once(socket, 'close');
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking));
  return answered / (DURATION_MS / 1000);
}

export async function openStreams(url: string, count: number): Promise<Socket[]> {
  const open = async (): Promise<Socket> => {
    const socket = socketTo(url);
    socket.write('GET /ofrep/v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n');
    assert.match(`${(await once(socket, 'data'))[0]}`, /^HTTP\/1.1 200/);
    return socket;
  };
  const sockets: Socket[] = [];
  while (sockets.length < count)
    sockets.push(...(await Promise.all(Array.from({ length: CONNECT_BATCH }, open))));
  return sockets;
}

export function nextEvent(socket: Socket): Promise<void> {
  return new Promise((resolve) => {
    socket.on('data', function listen(chunk: Buffer) {
      if (!chunk.includes('refetchEvaluation')) return;
      socket.off('data', listen);
      resolve();
    });
  });
}
