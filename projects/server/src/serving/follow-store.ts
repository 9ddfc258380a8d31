import { fileStore } from '../stores/file/file-store';
import { FlagStore } from '../stores/store';
import { LiveFlags } from './live-flags';

export interface StoreOptions {
  /** A flag file's path, or a store. */
  readonly store: string | FlagStore;
  /** Default `production`. */
  readonly environment?: string;
  /** Takes each problem and recovery. It never gets a token or a context. Default: standard error. */
  readonly log?: (message: string) => void;
}

export function followStore({ store, environment, log = logToConsole }: StoreOptions): LiveFlags {
  return new LiveFlags(
    typeof store === 'string' ? fileStore(store) : store,
    environment || 'production',
    log,
  );
}

function logToConsole(message: string): void {
  console.error(`flagline: ${message.replace(/\p{Cc}/gu, ' ')}`);
}
