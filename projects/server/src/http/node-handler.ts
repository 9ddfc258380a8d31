import { getRequestListener } from '@hono/node-server';
import { IncomingMessage, ServerResponse } from 'node:http';
import { restoreBody } from './parsed-body';
import { App } from './scope';

/** A request listener for `node:http`, and middleware for Express. */
export type NodeHandler = (
  request: IncomingMessage,
  response: ServerResponse,
  next?: (error?: unknown) => void,
) => void;

/** Replacing the global `Response` is faster, but only for a process that is the flag server's alone. */
export function toNodeHandler(app: App, ownsProcess: boolean): NodeHandler {
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: ownsProcess });
  const ownPaths = patternOfPaths(app);
  return (request, response, next) => {
    if (next && !ownPaths.test((request.url ?? '').split('?')[0])) return next();
    restoreBody(request);
    listener(request, response);
  };
}

/** Matches the flag server's paths, as against those of the app that it is mounted in. */
function patternOfPaths({ routes }: App): RegExp {
  const patterns = routes
    .filter(({ method }) => method !== 'ALL')
    .map(({ path }) => path.replace(/:\w+(?:\{(.*)\})?/g, (_, pattern) => pattern ?? '[^/]+'));
  return new RegExp(`^(?:${patterns.join('|')})$`);
}
