import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { join } from 'node:path';
import { ROOT } from '../package/manifest';

const declarations = await rollup({
  input: join(ROOT, 'projects/server/src/public-api.ts'),
  external: /^[\w@][^:]|^node:/,
  plugins: [dts({ tsconfig: join(ROOT, 'tsconfig.check.json') })],
});
await declarations.write({ file: join(ROOT, 'dist/server/index.d.ts') });
