import { LDOptions } from 'launchdarkly-js-client-sdk';
import { get, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { Answer, startServer } from '../../../../spec-support/flag-server';
import { Client, client3, client4 } from './clients';

const CORS = { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': '*' };
const clients: Client[] = [];

/** jsdom has no EventSource. This one reads a real stream that sends one event to a chunk. */
class StreamReader extends EventTarget {
  private readonly request;
  constructor(url: string) {
    super();
    this.request = get(url, (response) =>
      response.on('data', (chunk) => {
        const [, type, data] = /event: (.*)\ndata: (.*)/.exec(`${chunk}`)!;
        this.dispatchEvent(new MessageEvent(type, { data }));
      }),
    ).on('error', () => undefined);
  }
  close() {
    this.request.destroy();
  }
}

beforeEach(() => Object.assign(window, { EventSource: StreamReader }));
afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));

/** Plays LaunchDarkly on loopback. Its flag `owner` is the key of the context that asked. */
export async function startService(sdk: 3 | 4, values: Record<string, unknown> = {}) {
  const asked: any[] = [];
  const hashes: (string | null)[] = [];
  const events: any[] = [];
  const failing = new Set<string>();
  const outage = { fault: 503 as number | 'a dropped connection' };
  const held = new Map<string, Promise<void>>();
  const streams = new Set<ServerResponse>();

  async function evaluate(url: URL, response: ServerResponse) {
    const context = JSON.parse(`${Buffer.from(url.pathname.split('/').at(-1)!, 'base64url')}`);
    asked.push(context);
    hashes.push(url.searchParams.get('h'));
    await held.get(context.key);
    const fault = failing.has(context.key) ? outage.fault : undefined;
    if (fault === 'a dropped connection') return void response.destroy();
    const flags = Object.entries({ ...values, owner: context.key }).map(([key, value]) => [
      key,
      { value, version: 1, variation: 0, trackEvents: true },
    ]);
    response.writeHead(fault ?? 200, {
      ...CORS,
      'Content-Type': 'application/json',
    });
    response.end(JSON.stringify(Object.fromEntries(flags)));
  }

  const server = await startServer((request, response): Answer | void => {
    const url = new URL(request.url!, server.url);
    if (request.method === 'OPTIONS') {
      const allowed = request.headers['access-control-request-headers'] ?? '';
      return { headers: { 'Access-Control-Allow-Headers': allowed } };
    }
    if (url.pathname.startsWith('/sdk/evalx/')) return void evaluate(url, response);
    if (url.pathname.startsWith('/eval/')) {
      streams.add(response.on('close', () => streams.delete(response)));
      return response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
    }
    if (!url.pathname.startsWith('/events/bulk/'))
      return { headers: { 'Content-Type': 'application/json' }, body: [] };
    return void text(request).then((body) => {
      events.push(...JSON.parse(body));
      response.writeHead(202, CORS).end();
    });
  });
  const { origin } = new URL(server.url);

  return {
    values,
    asked,
    hashes,
    failing,
    /** What the keys in `failing` get. */
    outage,
    streams,
    /** A real client. Only SDK 3 takes `options`. */
    client(who: string | object, options: LDOptions = {}) {
      const context = typeof who === 'string' ? { kind: 'user', key: who } : who;
      const client = sdk === 3 ? client3(origin, context, options) : client4(origin, context);
      clients.push(client);
      return client;
    },
    /** Keeps back the answers for `key` until the returned function is called. */
    hold(key: string) {
      let release!: () => void;
      held.set(key, new Promise((resolve) => (release = resolve)));
      return release;
    },
    patch(key: string, value: unknown) {
      const data = JSON.stringify({ key, value, version: 2 });
      streams.forEach((stream) => stream.write(`event: patch\ndata: ${data}\n\n`));
    },
    /** Tells each stream's client to ask again. */
    ping() {
      streams.forEach((stream) => stream.write('event: ping\ndata: \n\n'));
    },
    /** Every evaluation that has reached the server, as "user flag". */
    async exposures(client: Client) {
      await client.flush();
      return events
        .filter(({ kind }) => kind === 'feature')
        .map(({ context, key }) => `${context.key} ${key}`);
    },
  };
}
