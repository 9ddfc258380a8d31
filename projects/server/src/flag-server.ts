import { FlagEditor } from './editing/flag-editor';
import { App, createApp } from './http/app';
import { EventStreams } from './http/event-stream';
import { Gatekeeper } from './http/gatekeeper';
import { NodeHandler, toNodeHandler } from './http/node-handler';
import { followStore, StoreOptions } from './serving/follow-store';
import { LiveFlags } from './serving/live-flags';

export interface FlagServerOptions extends StoreOptions {
  /** Admin tokens by name; the audit log shows the name. With none there is no admin API. */
  readonly tokens?: Readonly<Record<string, string>>;
  /** The origins that browsers may call from, such as `https://shop.example.com`. Default none. */
  readonly corsOrigins?: readonly string[];
  /** The path under which a proxy shows the server. Under Express the mount path is the default. */
  readonly publicPath?: string;
  /** Take a client's address from the last entry of `X-Forwarded-For`. */
  readonly trustProxy?: boolean;
  /** Default 10,000. */
  readonly maxStreams?: number;
}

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
