import type * as Redis from 'redis';

export type Client = ReturnType<typeof Redis.createClient>;

/** The name is a parameter so that a bundler does not look for a package that may be absent. */
export async function loadClientLibrary(name = 'redis'): Promise<typeof Redis> {
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new Error('the package "redis" is not installed. Run: npm install redis@5', {
      cause: error,
    });
  }
}
