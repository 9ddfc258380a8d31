import type { ServerResponse } from 'node:http';
import type { FlagEndpoint } from './flag-endpoint';
import type { Site } from './site';
import { serveVersioned } from './versioned-file';

/** OFREP's bulk endpoint on a site, and an event stream at `/stream`. */
export class OfrepServer {
  readonly bulk: FlagEndpoint;
  readonly stream: FlagEndpoint;
  readonly listeners = new Set<ServerResponse>();

  constructor(readonly site: Site) {
    this.bulk = site.endpoint('/ofrep/v1/evaluate/flags');
    this.stream = site.endpoint('/stream');
    this.acceptStreams();
  }

  /** Gives the statuses sent, as they grow. */
  serve(
    values: object,
    eventStreams: object[] = [{ type: 'sse', url: `${this.site.url}/stream` }],
  ): number[] {
    return serveVersioned(this.bulk, { ...bulkAnswer(values), eventStreams });
  }

  acceptStreams(): void {
    this.stream.use((_, response) => {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
      this.listeners.add(response);
      response.on('close', () => this.listeners.delete(response));
    });
  }

  /** Text is sent as it is, anything else as JSON. */
  emit(event: unknown = { type: 'refetchEvaluation' }): void {
    const data = typeof event === 'string' ? event : JSON.stringify(event);
    for (const listener of this.listeners) listener.write(`data: ${data}\n\n`);
  }

  dropStreams(): void {
    for (const listener of this.listeners) listener.destroy();
  }
}

export function bulkAnswer(values: object): object {
  return {
    flags: Object.entries(values).map(([key, value]) => ({ key, value, reason: 'STATIC' })),
  };
}
