import { createRequire } from 'node:module';
import type * as Pg from 'pg';
import { MODULE_URL } from './module-url';

/** A path, since a worker thread has to load the driver itself. */
export function locateDriver(name: 'libsql' | 'pg'): string {
  try {
    return createRequire(MODULE_URL).resolve(name);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new Error(`the package "${name}" is not installed. Run: npm install ${name}`, {
      cause: error,
    });
  }
}

/** Not imported by name, so that a bundler does not look for a package that may be absent. */
export function loadPg(): typeof Pg {
  return createRequire(MODULE_URL)(locateDriver('pg'));
}
