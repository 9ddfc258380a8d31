import { OFREPWebProvider } from '@openfeature/ofrep-web-provider';
import { OpenFeature } from '@openfeature/web-sdk';
import { json } from 'node:stream/consumers';
import { startServer } from '../../../../spec-support/flag-server';

export type Fault = number | 'a dropped connection';

/**
 * An OFREP server on loopback. Its flag `owner` names the context that asked. Its ETag is the version
 * of its flags and so the same for everyone, which makes a 304 for another context's ETag.
 */
export async function startOfrep() {
  const held = new Map<string, Promise<Fault | void>>();
  const service = {
    /** The owner of each request so far. */
    asked: [] as string[],
    fault: undefined as Fault | undefined,
    retryAfter: undefined as string | undefined,
    version: 1,
    /** Keeps back the answers for `owner` until the returned function is called. */
    hold(owner: string) {
      let release!: (fault?: Fault) => void;
      held.set(owner, new Promise((resolve) => (release = resolve)));
      return release;
    },
    /** Sets a real provider, and does not wait for it. */
    provide(context: Record<string, string>, options: object = {}) {
      const provider = new OFREPWebProvider({ baseUrl: new URL(server.url).origin, ...options });
      OpenFeature.setProvider(provider, context);
      return provider;
    },
  };

  const server = await startServer((request, response) => {
    void json(request).then(async ({ context }: any) => {
      const owner = [context.targetingKey ?? 'nobody', context.plan].filter(Boolean).join(' ');
      service.asked.push(owner);
      const fault = (await held.get(owner)) ?? service.fault;
      const { retryAfter, version } = service;
      if (fault === 'a dropped connection') return request.socket.destroy();
      if (fault)
        return response.writeHead(fault, retryAfter ? { 'Retry-After': retryAfter } : {}).end();
      const etag = `"${version}"`;
      if (request.headers['if-none-match'] === etag) return response.writeHead(304).end();
      const flags = Object.entries({ owner, version }).map(([key, value]) => ({
        key,
        value,
        reason: 'STATIC',
      }));
      return response
        .writeHead(200, { 'Content-Type': 'application/json', ETag: etag })
        .end(JSON.stringify({ flags }));
    });
  });
  return service;
}
