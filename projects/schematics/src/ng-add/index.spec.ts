import { callRule, Tree } from '@angular-devkit/schematics';
import { SchematicTestRunner, UnitTestTree } from '@angular-devkit/schematics/testing';
import { dirname, join } from 'node:path';
import { lastValueFrom } from 'rxjs';
import { project } from '../../../cli/spec-support/project';
import { ngAdd } from './index';

const runner = new SchematicTestRunner(
  'angular',
  join(dirname(require.resolve('@schematics/angular/package.json')), 'collection.json'),
);

async function workspace(...apps: object[]) {
  let tree = await runner.runSchematic('workspace', {
    name: 'w',
    version: '20.0.0',
    newProjectRoot: 'projects',
  });
  for (const app of apps) tree = await runner.runSchematic('application', app, tree);
  return tree;
}

const LINK = '<link rel="preload" href="flags.json" as="fetch" crossorigin>';

const newApp = (options = {}) => workspace({ name: 'shop', projectRoot: '', ...options });

const contents = (tree: UnitTestTree) =>
  Object.fromEntries(tree.files.map((path) => [path, tree.read(path)!.toString()]));

/** Runs it twice, since the second run must never change anything. */
async function add(tree: Tree, options = {}) {
  const warnings: string[] = [];
  const logger = { info() {}, warn: (message: string) => warnings.push(message) };
  const run = async () =>
    contents(
      new UnitTestTree(await lastValueFrom(callRule(ngAdd(options), tree, { logger } as any))),
    );
  const files = await run();
  expect(await run()).toEqual(files);
  return { files, warnings };
}

function setAssets(tree: Tree, assets: unknown) {
  const config = tree.readJson('angular.json') as any;
  config.projects.shop.architect.build.options.assets = assets;
  tree.overwrite('angular.json', JSON.stringify(config, null, 2));
}

it.each([
  [true, '/src/app/app.config.ts', "provideFeatureFlags({ source: 'flags.json' })"],
  [false, '/src/app/app-module.ts', "FeatureFlagModule.forRoot({ source: 'flags.json' })"],
])('sets up a new app with standalone %s', async (standalone, root, call) => {
  const tree = await newApp({ standalone });
  const before = contents(tree);
  const { files } = await add(tree);
  expect(files[root]).toContain(call);
  expect(files[root]).toContain("from 'ngx-flagline'");
  expect(
    Object.keys(files)
      .filter((path) => files[path] !== before[path])
      .sort(),
  ).toEqual(['/public/flags.json', root, '/src/flags.d.ts', '/src/index.html']);
  expect(files['/src/index.html']).toContain(`\n  ${LINK}\n</head>`);
  expect(JSON.parse(files['/public/flags.json']).$schema).toBe(
    '../node_modules/ngx-flagline/schema.json',
  );

  const { flagline } = project({ 'flags.json': files['/public/flags.json'] });
  expect(flagline('types', 'flags.json', '--out', '-').stdout).toBe(files['/src/flags.d.ts']);
  expect(flagline('check', 'flags.json', '--strict').status).toBe(0);
});

it('sets up only the app that --project names, and asks for it among several', async () => {
  const tree = await workspace({ name: 'shop' }, { name: 'admin' });
  await expect(add(tree)).rejects.toThrow('--project: shop, admin');
  await expect(add(tree, { project: 'shpo' })).rejects.toThrow('no app "shpo"');
  const { files } = await add(tree, { project: 'admin' });
  expect(
    Object.keys(files)
      .filter((path) => files[path].includes('ngx-flagline'))
      .sort(),
  ).toEqual(
    ['public/flags.json', 'src/app/app.config.ts', 'src/flags.d.ts'].map(
      (path) => `/projects/admin/${path}`,
    ),
  );
  expect(files['/projects/admin/public/flags.json']).toContain('"../../../node_modules/');
});

it.each([
  [['src/favicon.ico', 'src/assets'], '/src/assets/flags.json', 'assets/flags.json'],
  [
    [{ glob: '**/*', input: 'public', output: '/static/' }],
    '/public/flags.json',
    'static/flags.json',
  ],
])('puts the file where the assets %j serve it', async (assets, path, url) => {
  const tree = await newApp();
  setAssets(tree, assets);
  const { files } = await add(tree);
  expect(files[path]).toContain('welcome');
  expect(files['/src/app/app.config.ts']).toContain(`source: '${url}'`);
  expect(files['/src/index.html']).toContain(LINK.replace('flags.json', url));
});

it.each([
  ['on one line', '<head><base href="/"></head>', `<head><base href="/">${LINK}</head>`],
  ['from Windows', '\ufeff<HEAD>é\r\n\t</HEAD>', `\ufeff<HEAD>é\r\n\t  ${LINK}\r\n\t</HEAD>`],
  [
    'with the link in a comment',
    `<!-- ${LINK}</head> --></head>`,
    `<!-- ${LINK}</head> -->${LINK}</head>`,
  ],
  ['that has the link', `<head>${LINK}</head>`, `<head>${LINK}</head>`],
  ['with no head', '<app-root></app-root>', '<app-root></app-root>'],
])('preloads the file in a page %s, and changes nothing else', async (_, before, after) => {
  const tree = await newApp();
  tree.overwrite('src/index.html', before);
  expect((await add(tree)).files['/src/index.html']).toBe(after);
});

it('preloads nothing in an app with server rendering', async () => {
  const { files } = await add(await newApp({ ssr: true }));
  expect(files['/src/index.html']).not.toContain('preload');
});

it('has the file served when no asset would', async () => {
  const tree = await newApp();
  setAssets(tree, [{ glob: '*.png', input: 'public' }]);
  const { files } = await add(tree);
  expect(JSON.parse(files['/angular.json']).projects.shop.architect.build.options.assets).toEqual([
    { glob: '*.png', input: 'public' },
    { glob: 'flags.json', input: 'public' },
  ]);
});

it('lists the types in a tsconfig that would miss them', async () => {
  const tree = await newApp();
  tree.overwrite('tsconfig.app.json', '// Mine\n{ "files": ["src/main.ts"] }');
  tree.overwrite('tsconfig.spec.json', '{ "include": ["src/**/*.spec.ts"] }');
  const { files } = await add(tree);
  expect(files['/tsconfig.app.json']).toContain('// Mine');
  expect(tree.readJson('tsconfig.app.json')).toEqual({ files: ['src/main.ts', 'src/flags.d.ts'] });
  expect(tree.readJson('tsconfig.spec.json')).toEqual({
    include: ['src/**/*.spec.ts'],
    files: ['src/flags.d.ts'],
  });
});

it('keeps an existing flag file, and declares its flags', async () => {
  const tree = await newApp();
  tree.create('public/flags.json', '\ufeff{ "mine": 1, }');
  const { files } = await add(tree);
  expect(files['/public/flags.json']).toBe('\ufeff{ "mine": 1, }');
  expect(files['/src/flags.d.ts']).toContain('mine: number;');
});

it.each([
  ['/public/flags.json', '{ "a": ', 'Fix that'],
  ['/src/flags.d.ts', 'export {};', 'is your own'],
])('keeps %s holding %j, with a warning', async (path, text, warning) => {
  const tree = await newApp();
  tree.create(path, text);
  const { files, warnings } = await add(tree);
  expect(files[path]).toBe(text);
  expect(warnings[0]).toContain(warning);
});

it('leaves alone an app that has flags from elsewhere', async () => {
  const tree = await newApp();
  tree.create(
    'src/app/flags.ts',
    "export const flags = provideFeatureFlags({ source: '/api/flags' });",
  );
  const before = contents(tree);
  expect((await add(tree)).files).toEqual(before);
});

it('does not take a comment or a spec for the set-up', async () => {
  const tree = await newApp();
  tree.create('src/later.ts', '// provideFeatureFlags()');
  tree.create('src/later.spec.ts', 'provideFeatureFlags();');
  expect((await add(tree)).files['/src/app/app.config.ts']).toContain('provideFeatureFlags(');
});

it('says what to add by hand when it cannot follow the bootstrap', async () => {
  const tree = await newApp();
  tree.overwrite('src/main.ts', "import('./bootstrap');");
  await expect(add(tree)).rejects.toThrow("Add provideFeatureFlags({ source: 'flags.json' })");
});

it('follows the lazy import with which a federated app starts', async () => {
  const tree = await newApp();
  tree.create('src/bootstrap.ts', tree.readText('src/main.ts'));
  tree.overwrite('src/main.ts', "import('./bootstrap').catch((err) => console.error(err));");
  expect((await add(tree)).files['/src/app/app.config.ts']).toContain('provideFeatureFlags(');
});

it('says what prerendering means for guarded routes, only in an app with server rendering', async () => {
  const { warnings } = await add(await newApp({ ssr: true }));
  expect(warnings[0]).toMatch(/redirect is saved as the page[^]*RenderMode\.Server/);
  expect((await add(await newApp())).warnings).toEqual([]);
});

it('takes providePlainFeatureFlags for the set-up', async () => {
  const tree = await newApp();
  tree.create('src/app/flags.ts', "providePlainFeatureFlags({ source: '/api/flags' });");
  const before = contents(tree);
  expect((await add(tree)).files).toEqual(before);
});

describe('in Nx, which shows its projects to a schematic as angular.json (K3)', () => {
  async function nxWorkspace(...names: string[]) {
    const tree = await workspace(...names.map((name) => ({ name })));
    const config = tree.readJson('angular.json') as any;
    config.projects.shop.architect.build.builder = '@nx/angular:application';
    config.projects['shop-e2e'] = { root: 'e2e', projectType: 'application', architect: {} };
    config.projects.api = {
      root: 'api',
      projectType: 'application',
      architect: { build: { builder: '@nx/esbuild:esbuild', options: { main: 'api/main.ts' } } },
    };
    tree.overwrite('angular.json', JSON.stringify(config));
    tree.create('nx.json', '{}');
    return tree;
  }

  it("sets up the one Angular app, under Nx's own builder", async () => {
    const tree = await nxWorkspace('shop');
    const before = contents(tree);
    const { files } = await add(tree);
    expect(files['/projects/shop/src/app/app.config.ts']).toContain('provideFeatureFlags(');
    expect(files['/angular.json']).toBe(before['/angular.json']);
  });

  it('gives the command to run for each of several apps', async () => {
    await expect(add(await nxWorkspace('shop', 'admin'))).rejects.toThrow(
      'The workspace has 2 Angular apps. Run "nx g ngx-flagline:init --project NAME" for each that needs flags: shop, admin.',
    );
  });
});
