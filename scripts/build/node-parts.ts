import { build, BuildOptions } from 'esbuild';
import { copyFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../package/manifest';

const shared: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // With no tsconfig paths, "ngx-flagline/…" stays an import, so that there is one copy of core.
  tsconfigRaw: {},
  packages: 'external',
  logLevel: 'warning',
};

await Promise.all(
  ['server', 'cli', 'schematics'].map((part) =>
    rm(join(ROOT, 'dist', part), { recursive: true, force: true }),
  ),
);

await build({
  ...shared,
  entryPoints: ['projects/server/src/public-api.ts'],
  outfile: 'dist/server/index.js',
});
await build({
  ...shared,
  entryPoints: ['projects/cli/src/main.ts'],
  outfile: 'dist/cli/flagline.js',
  banner: { js: '#!/usr/bin/env node' },
});
// The Angular CLI loads a schematic with require(), and supplies its own devkit.
await build({
  ...shared,
  format: 'cjs',
  entryPoints: ['projects/schematics/src/ng-add/index.ts'],
  outfile: 'dist/schematics/ng-add.cjs',
});
for (const name of ['collection.json', 'ng-add.schema.json']) {
  await copyFile(join(ROOT, 'projects/schematics', name), join(ROOT, 'dist/schematics', name));
}
