import { FlagStore, revisionOf, StoredFile } from '../store';
import { storedFormat } from '../stored-format';
import { readAddress } from './address';
import { Connection } from './connection';
import { Records } from './records';

// A notice is lost on whoever is not connected at that moment, so Redis is asked as well.
const POLL_INTERVAL = 2000;

const NO_FLAGS: StoredFile = {
  contents: '{\n  "version": 1,\n  "flags": {}\n}\n',
  format: 'native',
};

export interface RedisStoreOptions {
  /** Starts each key's name, so that several sets of flags can share a Redis. Default `flagline`. */
  readonly prefix?: string;
}

/** Flags in Redis, for any number of instances. It needs the package `redis`. */
export function redisStore(url: string, { prefix }: RedisStoreOptions = {}): FlagStore {
  const address = readAddress(url);
  const records = new Records(address, prefix);
  const stops: (() => void)[] = [() => records.close()];
  let hasHeldFlags = false;

  return {
    name: records.name,
    async load() {
      const stored = await records.read();
      if (stored) {
        hasHeldFlags = true;
        return { contents: stored.contents, ...storedFormat(stored.format) };
      }
      if (hasHeldFlags) await records.markLost();
      else if (!(await records.isMarkedLost())) return NO_FLAGS;
      throw new Error('Redis has lost its flags. Restore its data, or run flagline publish.');
    },
    writer: {
      async write(expected, contents, changes) {
        const isFirst = !hasHeldFlags && expected === revisionOf(NO_FLAGS.contents);
        return records.write(
          isFirst ? undefined : expected,
          { contents, format: 'native' },
          changes,
        );
      },
      audit: (query) => records.audit(query),
      check: () =>
        records.check().catch((error: Error) => {
          throw new Error(`${records.name}: ${error.message}`, { cause: error });
        }),
    },
    watch(onChange) {
      const subscriber = new Connection(address, async (client) => {
        await client.subscribe(records.channel, () => onChange());
        onChange();
      });
      // The ping replaces a connection that has died. An outage is for `load` to report.
      const staySubscribed = (): unknown => subscriber.send(['PING']).catch(() => undefined);
      staySubscribed();
      const timer = setInterval(() => {
        staySubscribed();
        onChange();
      }, POLL_INTERVAL).unref();
      stops.push(
        () => clearInterval(timer),
        () => subscriber.close(),
      );
    },
    async close() {
      stops.forEach((stop) => stop());
    },
  };
}
