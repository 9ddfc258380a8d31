import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { join } from 'node:path';
import { ROOT } from '../package/manifest';

/** Each entry point's declarations, by their path in dist. */
const SOURCES = {
  'flag-file/index.d.ts': 'projects/flag-file/src/internal-api.ts',
  'server/index.d.ts': 'projects/server/src/public-api.ts',
  'server/internal.d.ts': 'projects/server/src/internal-api.ts',
};

// One at a time, so that no file refers to a shared chunk.
for (const [output, source] of Object.entries(SOURCES)) {
  const declarations = await rollup({
    input: join(ROOT, source),
    external: /^[\w@][^:]|^node:/,
    plugins: [dts({ tsconfig: join(ROOT, 'tsconfig.check.json') })],
  });
  await declarations.write({ file: join(ROOT, 'dist', output) });
}
