// ng-packagr writes a package.json beside each entry point, and keeps them all out of the tarball.
// Left in dist they would hide the real one, through which the entry points find each other. In a
// checkout or a linked copy, the types that they share would then silently be `any`.
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../package/manifest';

const BUILT = join(ROOT, 'dist/flagline');

for (const path of readdirSync(BUILT, { recursive: true, encoding: 'utf8' })) {
  if (basename(path) === 'package.json') rmSync(join(BUILT, path));
}
