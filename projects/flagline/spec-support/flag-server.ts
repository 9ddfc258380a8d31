import { createServer, IncomingMessage, Server, ServerResponse } from 'node:http';
import { AddressInfo } from 'node:net';

const servers: Server[] = [];

afterEach(() =>
  servers.splice(0).forEach((server) => {
    server.closeAllConnections();
    server.close();
  }),
);

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

/** A real HTTP server on loopback. Assign `reply` to change what it says. */
export async function startServer(
  reply: Answer | ((request: IncomingMessage, response: ServerResponse) => Answer | void),
) {
  const endpoint = { url: '', reply, requests: [] as IncomingMessage[] };
  const server = createServer((request, response) => {
    endpoint.requests.push(request);
    const answer =
      typeof endpoint.reply === 'function' ? endpoint.reply(request, response) : endpoint.reply;
    if (!answer) return;
    const { status = 200, headers, body = '' } = answer;
    response.writeHead(status, { 'Access-Control-Allow-Origin': '*', ...headers });
    response.end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  servers.push(server);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  endpoint.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/flags.json`;
  return endpoint;
}
