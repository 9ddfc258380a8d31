import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly exports: Readonly<Record<string, string | { readonly types?: string }>>;
}

export interface EntryPoint {
  /** The key in `exports`, such as `./core`. */
  readonly subpath: string;
  /** What an app imports, such as `ngx-flagline/core`. */
  readonly importPath: string;
  /** Only Flagline's own entry points may import it. */
  readonly isInternal: boolean;
  /** The absolute path of its built declarations. */
  readonly types: string;
}

export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
}

/** Everything in `exports` that is code. */
export function entryPoints(): EntryPoint[] {
  const { name, exports } = readManifest();
  return Object.entries(exports)
    .filter(([subpath]) => !subpath.endsWith('.json'))
    .map(([subpath, target]) => {
      if (typeof target === 'string' || !target.types) {
        throw new Error(`package.json: the export "${subpath}" has no types. Add a "types" path.`);
      }
      return {
        subpath,
        importPath: name + subpath.slice(1),
        isInternal: subpath.startsWith('./internal/'),
        types: join(ROOT, target.types),
      };
    });
}
