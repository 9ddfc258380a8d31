import { FlagEditor } from './editing/flag-editor';
import { App, createApp } from './http/app';
import { EventStreams } from './http/event-stream';
import { Gatekeeper } from './http/gatekeeper';
import { NodeHandler, toNodeHandler } from './http/node-handler';
import { FlagServerOptions } from './server-options';
import { followStore } from './serving/follow-store';
import { LiveFlags } from './serving/live-flags';

export interface FlagServer {
  /** For `node:http` and Express. Under Express it passes on any path that is not its own. */
  readonly handler: NodeHandler;
  /** For servers that speak `Request` and `Response`. */
  fetch(request: Request): Promise<Response>;
  /** Ends the event streams, finishes the writes under way, and closes the store. */
  close(): Promise<void>;
}

const DEFAULT_MAX_STREAMS = 10_000;

/** Serves flags over OFREP, and with `tokens` the admin API and page too. */
export function createFlagServer(options: FlagServerOptions): FlagServer {
  const { app, close } = assemble(options);
  return {
    handler: toNodeHandler(app, false),
    fetch: async (request) => app.fetch(request),
    close,
  };
}

export function assemble(options: FlagServerOptions): {
  app: App;
  live: LiveFlags;
  close(): Promise<void>;
} {
  const gatekeeper = new Gatekeeper(options.tokens ?? {});
  const live = followStore(options);
  const editor = gatekeeper.hasTokens ? new FlagEditor(live) : undefined;
  const streams = new EventStreams(options.maxStreams ?? DEFAULT_MAX_STREAMS);
  live.onChange(() => streams.announce(live.served?.revision));
  return {
    app: createApp(live, streams, gatekeeper, editor, options),
    live,
    async close() {
      streams.close();
      await editor?.idle();
      await live.close();
    },
  };
}
