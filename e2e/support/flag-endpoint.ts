import type { IncomingMessage, ServerResponse } from 'node:http';

export interface Reply {
  /** Text and bytes are sent as they are, anything else as JSON. */
  body?: unknown;
  status?: number;
  headers?: Record<string, string>;
  /** Milliseconds before the answer. */
  delay?: number;
}

type Handler = (request: IncomingMessage, response: ServerResponse) => void;

/** A flag URL that behaves as the test last told it to. It starts as a 404. */
export class FlagEndpoint {
  readonly requests: IncomingMessage[] = [];
  private readonly held = new Map<ServerResponse, IncomingMessage>();
  private handler: Handler = (_, response) => send(response, { status: 404 });

  serve(flags: unknown): void {
    this.reply({ body: flags });
  }

  reply(reply: Reply): void {
    this.use((_, response) => {
      const timer = setTimeout(() => send(response, reply), reply.delay);
      response.on('close', () => clearTimeout(timer));
    });
  }

  /** Leaves requests unanswered until the endpoint is told something else. */
  hang(): void {
    this.use((request, response) => {
      this.held.set(response, request);
      response.on('close', () => this.held.delete(response));
    });
  }

  dropConnections(): void {
    this.use((request) => request.socket.destroy());
  }

  /** Handles later requests, and those left hanging, with `handler`. */
  use(handler: Handler): void {
    this.handler = handler;
    const waiting = [...this.held];
    this.held.clear();
    for (const [response, request] of waiting) handler(request, response);
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    this.requests.push(request);
    this.handler(request, response);
  }
}

function send(response: ServerResponse, { body = '', status = 200, headers = {} }: Reply): void {
  response.setHeader('Content-Type', 'application/json');
  response.writeHead(status, headers);
  response.end(
    typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
  );
}
