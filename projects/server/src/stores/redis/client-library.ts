import type * as Redis from 'redis';

export type Client = ReturnType<typeof Redis.createClient>;

/** The name is a parameter so that a bundler does not look for a package that may be absent. */
export async function loadClientLibrary(name = 'redis'): Promise<typeof Redis> {
  let library: typeof Redis;
  try {
    library = await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new Error('the package "redis" is not installed. Run: npm install redis', {
      cause: error,
    });
  }
  if (isRecent(library)) return library;
  throw new Error('the package "redis" is older than 4.6. Run: npm install redis@latest');
}

/**
 * The peer range takes any version, so that an app which never uses this store always installs.
 * `defineScript` came with 4, whose clients do not connect by themselves, and `sSubscribe` with 4.6.
 */
function isRecent(library: typeof Redis): boolean {
  return 'defineScript' in library && 'sSubscribe' in library.createClient();
}

/** Closes an open client at once, and rejects the calls that are waiting. */
export function destroyClient(client: Client): void {
  // Version 4 calls this `disconnect`.
  if (client.destroy) client.destroy();
  else client.disconnect().catch(() => undefined);
}
