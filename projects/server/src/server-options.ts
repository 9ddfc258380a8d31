import { StoreOptions } from './serving/follow-store';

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
