import { StoreOptions } from './serving/follow-store';

export interface FlagServerOptions extends StoreOptions {
  /** The environments to serve, each under `/env/NAME`. The first also has the routes at the top. */
  readonly environments?: readonly string[];
  /** Admin tokens by name; the audit log shows the name. With none there is no admin API. */
  readonly tokens?: Readonly<Record<string, string>>;
  /**
   * By token name: `reader`, `kill-switch` or `editor`, the last two perhaps with `@staging+qa`. A
   * token that is not listed may do everything.
   */
  readonly roles?: Readonly<Record<string, string>>;
  /** The origins that browsers may call from, such as `https://*.example.com`. Default none. */
  readonly corsOrigins?: readonly string[];
  /** Lets those origins send cookies. */
  readonly corsCredentials?: boolean;
  /** Posts each change to `url` as JSON, signed with `secret`. */
  readonly notify?: { readonly url: string; readonly secret: string };
  /** The path under which a proxy shows the server. Under Express the mount path is the default. */
  readonly publicPath?: string;
  /** Take a client's address from the last entry of `X-Forwarded-For`. */
  readonly trustProxy?: boolean;
  /** Default 10,000. */
  readonly maxStreams?: number;
  /** Where to keep what is posted to `/events`: a SQLite file's path, or a `postgres://` URL. */
  readonly events?: string;
  /** How many days an event is kept. Default 90. */
  readonly keepEventsDays?: number;
}
