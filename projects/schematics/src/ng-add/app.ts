import { SchematicsException, Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';

export type Asset =
  string | { readonly glob: string; readonly input: string; readonly output?: string };

/** What angular.json says of an app. Paths start at the workspace. */
export interface App {
  readonly name: string;
  readonly root: string;
  readonly sourceRoot: string;
  readonly main: string;
  readonly assets: readonly Asset[];
  /** Those of the build and of the specs. */
  readonly tsconfigs: readonly string[];
}

export async function findApp(tree: Tree, wanted: string | undefined): Promise<App> {
  const { projects } = await readWorkspace(tree);
  const apps = [...projects].filter(
    ([, { extensions }]) => extensions['projectType'] === 'application',
  );
  const matches = apps.filter(([name]) => !wanted || name === wanted);
  if (matches.length !== 1) {
    const cause = wanted ? `has no app "${wanted}"` : `has ${apps.length} apps`;
    const remedy = apps.length
      ? `Choose with --project: ${apps.map(([name]) => name).join(', ')}.`
      : 'Make one with "ng generate application".';
    throw new SchematicsException(`angular.json ${cause}. ${remedy}`);
  }
  const [name, { root, sourceRoot = posix.join(root, 'src'), targets }] = matches[0];
  const build = targets.get('build')?.options ?? {};
  const tsconfigs = ['build', 'test']
    .map((target) => targets.get(target))
    .flatMap((target) => [target?.options, ...Object.values(target?.configurations ?? {})])
    .map((options) => options?.['tsConfig'])
    // From Angular 21 on, the test target finds this one by itself.
    .concat(posix.join(root, 'tsconfig.spec.json'))
    .filter((path): path is string => typeof path === 'string' && tree.exists(path));
  return {
    name,
    root,
    sourceRoot,
    main: (build['browser'] ?? build['main'] ?? posix.join(sourceRoot, 'main.ts')) as string,
    assets: (build['assets'] ?? []) as Asset[],
    tsconfigs: [...new Set(tsconfigs)],
  };
}
