import { Refusal } from '../editing/refusal';

/** Below the idle limit of common proxies. */
const HEARTBEAT_INTERVAL = 15_000;
/** A client this many messages behind has stopped reading. */
const MAX_BACKLOG = 64;

/** Every open event stream. One timer and one encoded message serve them all. */
export class EventStreams {
  private readonly clients = new Set<ReadableStreamDefaultController<Uint8Array>>();
  private readonly heartbeat = setInterval(
    () => this.send(': heartbeat\n\n'),
    HEARTBEAT_INTERVAL,
  ).unref();
  private isClosed = false;

  constructor(private readonly limit: number) {}

  get count(): number {
    return this.clients.size;
  }

  open(): Response {
    if (this.isClosed) throw new Refusal(503, 'The server is stopping. Connect again shortly.');
    if (this.clients.size >= this.limit)
      throw new Refusal(
        503,
        `The limit of ${this.limit} open streams is reached. Poll, or connect again later.`,
      );
    let client: ReadableStreamDefaultController<Uint8Array>;
    const body = new ReadableStream<Uint8Array>({
      start: (controller) => {
        this.clients.add((client = controller));
        client.enqueue(Buffer.from(': connected\n\n'));
      },
      cancel: () => void this.clients.delete(client),
    });
    // The last two keep nginx and compression middleware from holding events back.
    const headers = {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    };
    return new Response(body, { headers });
  }

  announce(revision: string | undefined): void {
    this.send(
      `event: message\ndata: ${JSON.stringify({ type: 'refetchEvaluation', etag: revision })}\n\n`,
    );
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.heartbeat);
    this.clients.forEach((client) => client.close());
    this.clients.clear();
  }

  private send(text: string): void {
    const bytes = Buffer.from(text);
    for (const client of this.clients) {
      if (client.desiredSize! > -MAX_BACKLOG) {
        client.enqueue(bytes);
      } else {
        this.clients.delete(client);
        client.close();
      }
    }
  }
}
