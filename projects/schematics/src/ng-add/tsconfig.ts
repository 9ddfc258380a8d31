import { Tree } from '@angular-devkit/schematics';
import { applyEdits, modify, parse } from 'jsonc-parser';
import { posix } from 'node:path';
import { matchesGlob } from './glob';

type ListName = 'files' | 'include' | 'exclude';
type Tsconfig = Partial<Record<ListName, string[]>> & { readonly extends?: string | string[] };

/** Lists a declaration under `files`, unless the tsconfig already takes it in. Comments stay. */
export function includeInTsconfig(tree: Tree, tsconfig: string, declaration: string): void {
  const path = posix.join('/', declaration);
  const files = listOf(tree, tsconfig, 'files');
  const folder = posix.join('/', posix.dirname(tsconfig));
  const include = listOf(tree, tsconfig, 'include') ?? (files ? [] : [folder]);
  const covers = (glob: string): boolean =>
    matchesGlob(path, glob) || matchesGlob(path, posix.join(glob, '**'));
  // `include` skips x.d.ts when there is an x.ts.
  const isSkipped =
    tree.exists(path.replace(/\.d\.ts$/, '.ts')) || listOf(tree, tsconfig, 'exclude')?.some(covers);
  if (files?.includes(path) || (include.some(covers) && !isSkipped)) return;

  let text = tree.readText(tsconfig);
  const set = (place: (string | number)[], value: unknown): void => {
    const formattingOptions = { insertSpaces: true, tabSize: 2 };
    text = applyEdits(text, modify(text, place, value, { formattingOptions }));
  };
  const relative = (each: string): string => posix.relative(folder, each);
  if ((parse(text) as Tsconfig).files) set(['files', -1], relative(path));
  else set(['files'], [...(files ?? []), path].map(relative));
  // Naming `files` ends the default of including everything.
  if (!files && !listOf(tree, tsconfig, 'include')) set(['include'], ['**/*']);
  tree.overwrite(tsconfig, text);
}

/** A tsconfig's list, its own or inherited, with each path from the workspace's root. */
function listOf(tree: Tree, tsconfig: string, name: ListName): string[] | undefined {
  const config: Tsconfig = parse(tree.readText(tsconfig)) ?? {};
  const resolve = (path: string): string => posix.join('/', posix.dirname(tsconfig), path);
  if (config[name]) return config[name].map(resolve);
  return [config.extends ?? []]
    .flat()
    .map((base) => resolve(base.endsWith('.json') ? base : `${base}.json`))
    .filter((base) => tree.exists(base))
    .map((base) => listOf(tree, base, name))
    .reverse()
    .find(Boolean);
}
