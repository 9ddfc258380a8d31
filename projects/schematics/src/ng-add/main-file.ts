import { DelegateTree, Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';

/** The file that starts Angular. With module federation, `main` only imports that file, lazily. */
export function findBootstrapFile(tree: Tree, main: string): string {
  const code = tree.read(main)?.toString() ?? '';
  const imported = /\bimport\(\s*['"](\.[^'"]+)['"]\s*\)/.exec(code)?.[1];
  if (!imported || /\bbootstrap(Application|Module)\s*\(/.test(code)) return main;
  const path = posix.join(posix.dirname(main), `${imported}.ts`);
  return tree.exists(path) ? path : main;
}

/**
 * The tree, with an angular.json that names the app's main file as Angular's utilities expect.
 * They find `browser` only under Angular's own builders, and not under Nx's or a custom one.
 */
export function withKnownMainFile(tree: Tree, name: string, main: string): Tree {
  const build = { builder: '@angular-devkit/build-angular:browser', options: { main } };
  const projects = { [name]: { root: '', architect: { build } } };
  return new (class extends DelegateTree {
    override readText(path: string): string {
      return path === '/angular.json'
        ? JSON.stringify({ version: 1, projects })
        : super.readText(path);
    }
  })(tree);
}
