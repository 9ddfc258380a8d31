import { fileStore } from '../stores/file/file-store';
import { FlagStore } from '../stores/store';
import { LiveFlags } from './live-flags';

export interface StoreOptions {
  /** A flag file's path, or a store. */
  readonly store: string | FlagStore;
  /** Default `production`. */
  readonly environment?: string;
  /** Takes each problem, write and refusal. It never gets a token or a context. Default: standard error. */
  readonly log?: (message: string) => void;
}

export function followStore(
  { store, environment, log = logToConsole }: StoreOptions,
  others: readonly string[] = [],
): LiveFlags {
  const names = [...(environment ? [environment] : []), ...others];
  const isFirst = (name: string, index: number): boolean =>
    names.findIndex((each) => each.toLowerCase() === name.toLowerCase()) === index;
  return new LiveFlags(
    typeof store === 'string' ? fileStore(store) : store,
    names.length ? names.filter(isFirst) : ['production'],
    // Users' text must not start a line of its own.
    (message) => log(message.replace(/\p{Cc}/gu, ' ')),
  );
}

function logToConsole(message: string): void {
  console.error(`flagline: ${message}`);
}
