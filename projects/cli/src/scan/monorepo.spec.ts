import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { app, IMPORTS } from './spec-support/scan';

/** A file that exports `name`, and reads the flag of that name. */
const reads = (name: string, more = '') =>
  `${IMPORTS} ${more}\nexport const ${name} = () => inject(FeatureFlagService).flag('${name}');`;

const keysRead = ({ scan }: ReturnType<typeof app>, ...args: string[]) =>
  scan(...args, '--json')
    .json()
    .unknown.map(({ key }: { key: string }) => key)
    .sort();

it("follows the app's imports into libraries, and only as far as it takes from them (K6)", () => {
  const workspace = app({
    'tsconfig.base.json': { compilerOptions: { paths: { '@org/*': ['./libs/*/index.ts'] } } },
    'apps/shop/main.ts': `
      import { renamed, Shape } from '@org/ui';
      import type { typeOnly } from '@org/ui';
      import * as all from '@org/whole';
      const routes = [() => import('@org/pages').then((m) => m.lazy), () => import('@org/bare')];`,
    'libs/ui/index.ts': `export { named as renamed } from './named'; export * from './rest';`,
    'libs/ui/named.ts': reads('named', `import { deep } from '../deep';`),
    'libs/ui/rest.ts': reads('typeOnly', 'export interface Shape {}'),
    'libs/deep.ts': reads('deep', `import { named } from './ui/named';`),
    'libs/whole/index.ts': `export * from './whole';`,
    'libs/whole/whole.ts': reads('whole'),
    'libs/pages/index.ts': `export * from './lazy'; export * from './other';`,
    'libs/pages/lazy.ts': reads('lazy'),
    'libs/pages/other.ts': reads('other'),
    'libs/bare/index.ts': reads('bare'),
  });
  expect(keysRead(workspace, 'apps/shop')).toEqual(['bare', 'deep', 'lazy', 'named', 'whole']);
});

it('reads the sources of libraries whose paths or exports lead to a build (K6)', () => {
  const workspace = app({
    'angular.json': { projects: { ui: { projectType: 'library', root: 'projects/ui' } } },
    'tsconfig.json': { compilerOptions: { paths: { ui: ['./dist/ui'] } } },
    'dist/ui/index.d.ts': 'export declare const built: unknown;',
    'projects/ui/package.json': { name: 'ui' },
    'projects/ui/ng-package.json': { lib: { entryFile: 'src/api.ts' } },
    'projects/ui/src/api.ts': reads('built'),
    'projects/ui/extra/src/public-api.ts': reads('secondary'),
    'packages/cart/package.json': { name: 'cart', exports: './dist/index.js' },
    'packages/cart/src/index.ts': reads('linked'),
    'node_modules/installed/index.ts': reads('installed'),
    'shop/main.ts': `import { built } from 'ui'; import 'ui/extra'; import 'cart'; import 'installed';`,
  });
  const { folder } = workspace;
  symlinkSync(join(folder, 'packages/cart'), join(folder, 'node_modules/cart'), 'junction');
  expect(keysRead(workspace, 'shop')).toEqual(['built', 'linked', 'secondary']);
});

it('compares several folders with several flag files', () => {
  const { scan } = app({
    'flags.json': { a: true, idle: true },
    'more.json': { b: true, idle: false },
    'one/a.ts': reads('a'),
    'two/b.ts': reads('b'),
  });
  const { status, stdout } = scan('--flags', 'more.json', 'one', 'two', 'one');
  expect(status).toBe(0);
  expect(stdout).toContain('more.json:3:3  warning  idle: no code uses this flag');
  expect(stdout).toContain('Scanned 2 files and found 2 of 3 flags in use: 0 errors, 1 warning.');
});
