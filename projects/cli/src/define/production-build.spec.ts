import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { COMMAND, project } from '../../spec-support/project';

const NODE_MODULES = resolve(__dirname, '../../../../node_modules');
const TITLE = `It's "50% off" * $HOME=\`id\``;

const APP = {
  'angular.json': {
    version: 1,
    cli: { analytics: false, cache: { enabled: false } },
    projects: {
      app: {
        projectType: 'application',
        root: '',
        architect: {
          build: {
            builder: '@angular/build:application',
            options: {
              browser: 'main.ts',
              tsConfig: 'tsconfig.json',
              index: false,
              outputPath: 'dist',
              optimization: true,
            },
          },
        },
      },
    },
  },
  'tsconfig.json': {
    compilerOptions: {
      strict: true,
      skipLibCheck: true,
      target: 'es2022',
      module: 'preserve',
      types: [],
    },
    files: ['main.ts', 'build-flags.d.ts'],
  },
  'flags.json': {
    environments: {
      production: { admin: false, 'cart.express': false, title: TITLE, sizes: [1, -2] },
      staging: { admin: true, 'cart.express': true, title: TITLE, sizes: [1, -2], lab: true },
    },
  },
  'admin.ts': `export const admin = () => console.log('IMPORTED_CODE');`,
  'lazy.ts': `export const page = 'LAZY_CODE';`,
  'main.ts': `
    import { admin } from './admin';
    if (typeof BUILD_FLAGS !== 'undefined' && BUILD_FLAGS.admin) admin();
    else console.log('CLASSIC_CODE');
    if (BUILD_FLAGS['cart.express']) console.log('DOTTED_CODE');
    if (BUILD_FLAGS.lab) console.log('UNLISTED_CODE');
    const routes = [...(BUILD_FLAGS.admin ? [{ load: () => import('./lazy') }] : [])];
    console.log(routes.length, BUILD_FLAGS.title, BUILD_FLAGS.sizes.join());`,
};

const DEFINE = '"$NODE" "$FLAGLINE" define flags.json --out build-flags.d.ts --env';

it.each([
  ['off, through $(…)', `"$NODE" "$NG" build $(${DEFINE} production)`, ['CLASSIC']],
  [
    'on, through eval',
    `eval "\\"\\$NODE\\" \\"\\$NG\\" build $(${DEFINE} staging)"`,
    ['DOTTED', 'IMPORTED', 'LAZY', 'UNLISTED'],
  ],
])(
  'bundles only the code that is chosen with flags %s',
  (_, script, kept) => {
    const { folder, read } = project(APP);
    symlinkSync(NODE_MODULES, join(folder, 'node_modules'), 'junction');
    const env = {
      ...process.env,
      NODE: process.execPath,
      FLAGLINE: COMMAND,
      NG: join(NODE_MODULES, '@angular/cli/bin/ng.js'),
    };
    execFileSync('sh', ['-c', script], { cwd: folder, env });
    rmSync(join(folder, 'node_modules'));

    const bundle = readdirSync(join(folder, 'dist/browser'))
      .map((name) => read(`dist/browser/${name}`))
      .join();
    expect(bundle.match(/[A-Z]+(?=_CODE)/g)!.sort()).toEqual(kept);
    const output = execFileSync(process.execPath, ['--input-type=module'], {
      input: read('dist/browser/main.js'),
      cwd: join(folder, 'dist/browser'),
      encoding: 'utf8',
    });
    expect(output).toContain(`${TITLE} 1,-2`);
  },
  300_000,
);
