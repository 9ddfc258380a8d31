import { Tree } from '@angular-devkit/schematics';
import { TargetDefinition } from '@schematics/angular/utility';
import { posix } from 'node:path';
import { chooseProject } from './choose-project';

export type Asset =
  string | { readonly glob: string; readonly input: string; readonly output?: string };

/** What angular.json, or Nx in its place, says of an app. Paths start at the workspace. */
export interface App {
  readonly name: string;
  readonly root: string;
  readonly sourceRoot: string;
  readonly main: string;
  /** The page that loads it, if it has one. */
  readonly index: string | undefined;
  readonly assets: readonly Asset[];
  /** Those of the build and of the specs. */
  readonly tsconfigs: readonly string[];
  /** For each request, or once during the build. */
  readonly rendersOnServer: boolean;
}

export async function findApp(tree: Tree, wanted: string | undefined): Promise<App> {
  const [name, project] = await chooseProject(tree, wanted);
  const { root, sourceRoot = posix.join(root, 'src'), targets } = project;
  const build = targets.get('build')?.options ?? {};
  const optionsOf = (target: string): TargetDefinition['options'][] => {
    const { options, configurations = {} } = targets.get(target) ?? {};
    return [options, ...Object.values(configurations)];
  };
  const tsconfigs = ['build', 'test']
    .flatMap(optionsOf)
    .map((options) => options?.['tsConfig'])
    // From Angular 21 on, the test target finds this one by itself.
    .concat(posix.join(root, 'tsconfig.spec.json'))
    .filter((path): path is string => typeof path === 'string' && tree.exists(path));
  return {
    name,
    root,
    sourceRoot,
    main: (build['browser'] ?? build['main'] ?? posix.join(sourceRoot, 'main.ts')) as string,
    index: indexOf(build['index'], sourceRoot),
    assets: (build['assets'] ?? []) as Asset[],
    tsconfigs: [...new Set(tsconfigs)],
    rendersOnServer: targets.has('server') || optionsOf('build').some((each) => each?.['server']),
  };
}

/** The option is a path, an object with one, `false`, or from Angular 20 on left out. */
function indexOf(option: unknown, sourceRoot: string): string | undefined {
  if (option === undefined) return posix.join(sourceRoot, 'index.html');
  return typeof option === 'string' ? option : (option as { input?: string } | null)?.input;
}
