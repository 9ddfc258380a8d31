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
  ['flag-file', 'server', 'cli', 'schematics'].map((part) =>
    rm(join(ROOT, 'dist', part), { recursive: true, force: true }),
  ),
);

await build({
  ...shared,
  entryPoints: ['projects/flag-file/src/internal-api.ts'],
  outfile: 'dist/flag-file/index.js',
});
// Splitting gives the two entry points one copy of the server.
await build({
  ...shared,
  entryPoints: {
    index: 'projects/server/src/public-api.ts',
    internal: 'projects/server/src/internal-api.ts',
  },
  splitting: true,
  outdir: 'dist/server',
});
// Splitting keeps what a command loads with import() out of the other commands.
await build({
  ...shared,
  entryPoints: { flagline: 'projects/cli/src/main.ts' },
  splitting: true,
  outdir: 'dist/cli',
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
