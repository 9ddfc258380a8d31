import { Rule, Tree } from '@angular-devkit/schematics';
import { updateWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';
import { App, Asset } from './app';
import { matchesGlob } from './glob';

const NAME = 'flags.json';

export interface ServedFile {
  readonly path: string;
  readonly url: string;
}

/** The flag file that the app serves, or else the best place among its assets for a new one. */
export function findFlagFile(tree: Tree, app: App): ServedFile | undefined {
  const places = app.assets.flatMap((asset) => placeIn(asset, app) ?? []);
  const usual = [publicFlagFile(app).path, posix.join(app.sourceRoot, 'assets', NAME)];
  return [
    ...places.filter(({ path }) => tree.exists(path)),
    ...usual.flatMap((each) => places.filter(({ path }) => path === each)),
    ...places.filter(({ path }) => /(^|\/)(public|assets)\/[^/]+$/.test(path)),
  ][0];
}

function placeIn(asset: Asset, { sourceRoot }: App): ServedFile | undefined {
  if (typeof asset === 'string') {
    const path = posix.basename(asset) === NAME ? posix.normalize(asset) : posix.join(asset, NAME);
    return { path, url: posix.relative(`/${sourceRoot}`, `/${path}`) };
  }
  const { glob, input, output = '' } = asset;
  if (/node_modules|^\.\./.test(input) || !matchesGlob(NAME, glob)) return undefined;
  return { path: posix.join(input, NAME), url: posix.join('.', output, NAME) };
}

export function publicFlagFile({ root }: App): ServedFile {
  return { path: posix.join(root, 'public', NAME), url: NAME };
}

/** Has the build serve `publicFlagFile`, and nothing else that may lie beside it. */
export function addServedFolder(app: App): Rule {
  return updateWorkspace(({ projects }) => {
    const build = projects.get(app.name)!.targets.get('build')!;
    const asset = { glob: NAME, input: posix.dirname(publicFlagFile(app).path) };
    build.options ??= {};
    build.options['assets'] = [...app.assets, asset];
  });
}

export function addStarterFile(path: string): Rule {
  return (tree) => {
    if (tree.exists(path)) return;
    const starter = {
      $schema: posix.relative(posix.dirname(`/${path}`), '/node_modules/ngx-flagline/schema.json'),
      version: 1,
      flags: { welcome: { description: 'An example. Replace it with your own', enabled: true } },
    };
    tree.create(path, `${JSON.stringify(starter, null, 2)}\n`);
  };
}
