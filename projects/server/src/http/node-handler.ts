import { getRequestListener } from '@hono/node-server';
import { IncomingMessage, ServerResponse } from 'node:http';
import { App, ownsPath } from './app';

/** A request listener for `node:http`, and middleware for Express. */
export type NodeHandler = (
  request: IncomingMessage,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => void;

/** Replacing the global `Response` is faster, but only for a process that is the flag server's alone. */
export function toNodeHandler(app: App, ownsProcess: boolean): NodeHandler {
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: ownsProcess });
  return (request, response, next) => {
    if (next && !ownsPath(app, request.url ?? '')) return next();
    restoreBody(request);
    listener(request, response);
  };
}

/** A body parser ahead of us has used up the stream. The adapter reads `rawBody` in its place. */
function restoreBody(request: IncomingMessage & { body?: unknown; rawBody?: Buffer }): void {
  const { body } = request;
  if (body === undefined || !request.readableEnded) return;
  request.rawBody ??= Buffer.isBuffer(body)
    ? body
    : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
}
