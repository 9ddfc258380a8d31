import { Dirent, existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isAsset } from './assets';
import { foldersUpFrom, isFolder, isWithin } from './folders';
import { readSettings, settingAt, textAt, valuesAt } from './settings';

const HOLDS_NO_PROJECT = /^(\..*|node_modules|dist|tmp|coverage|src)$/;

/** An app or a library. Its paths are absolute. */
export interface Project {
  readonly root: string;
  readonly sourceRoot: string;
  readonly isApp: boolean;
  /** Whether its build copies this file for browsers to fetch. */
  serves(file: string): boolean;
}

/** The projects of the Angular CLI or Nx workspace that `folder` is in, if it is in one. */
export function workspaceProjects(folder: string): Project[] {
  const workspace = foldersUpFrom(folder).find((each) =>
    ['angular.json', 'nx.json'].some((name) => existsSync(join(each, name))),
  );
  if (!workspace) return [];
  const listed = valuesAt(readSettings(join(workspace, 'angular.json')), 'projects').flatMap(
    (settings) => {
      const root = textAt(settings, 'root');
      return root === undefined ? [] : projectOf(workspace, resolve(workspace, root), settings);
    },
  );
  const nxRoots = existsSync(join(workspace, 'nx.json')) ? nxProjectRoots(workspace) : [];
  return [
    ...listed,
    ...nxRoots.map((root) => projectOf(workspace, root, readSettings(join(root, 'project.json')))),
  ];
}

/** The app above `folder` by Angular's usual layout alone: a `src`, with `public` or `src/assets`. */
export function conventionalApp(folder: string): Project | undefined {
  const root = foldersUpFrom(folder).find((each) => isFolder(join(each, 'src')));
  if (!root) return undefined;
  const serves = (file: string): boolean =>
    ['public', 'src/assets'].some((served) => isWithin(join(root, served), file));
  return { root, sourceRoot: join(root, 'src'), isApp: true, serves };
}

function projectOf(workspace: string, root: string, settings: unknown): Project {
  const locate = (path: string): string =>
    resolve(workspace, path.replace('{workspaceRoot}', '.').replace('{projectRoot}', root));
  const build =
    settingAt(settings, 'architect', 'build') ?? settingAt(settings, 'targets', 'build');
  const assets = [settingAt(build, 'options'), ...valuesAt(build, 'configurations')].flatMap(
    (options) => valuesAt(options, 'assets'),
  );
  const type = textAt(settings, 'projectType');
  const isApp = type ? type === 'application' : existsSync(join(root, 'tsconfig.app.json'));
  return {
    root,
    sourceRoot: locate(textAt(settings, 'sourceRoot') ?? join(root, 'src')),
    isApp,
    serves: (file) => isApp && assets.some((entry) => isAsset(entry, file, locate)),
  };
}

function nxProjectRoots(folder: string): string[] {
  const entries = readableEntries(folder);
  return [
    ...(entries.some(({ name }) => name === 'project.json') ? [folder] : []),
    ...entries
      .filter((entry) => entry.isDirectory() && !HOLDS_NO_PROJECT.test(entry.name))
      .flatMap(({ name }) => nxProjectRoots(join(folder, name))),
  ];
}

/** A workspace may hold a folder of another user's, such as a database's volume. */
function readableEntries(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
