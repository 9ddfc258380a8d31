import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** `folder` and each one above it, as far as the root of its repository. */
export function foldersUpFrom(folder: string): string[] {
  const here = resolve(folder);
  const isTop = dirname(here) === here || isFolder(join(here, '.git'));
  return isTop ? [here] : [here, ...foldersUpFrom(dirname(here))];
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Whether `path` is `folder`, or lies under it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The way from `folder` to `path`, with forward slashes. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}
