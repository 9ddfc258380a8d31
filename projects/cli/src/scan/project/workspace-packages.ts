import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { foldersUpFrom } from '../../workspace/folders';
import { workspaceProjects } from '../../workspace/projects';
import { readSettings, textAt } from '../../workspace/settings';

const ENTRY_FILES = ['src/public-api.ts', 'src/public_api.ts', 'src/index.ts', 'index.ts'];

/**
 * Finds the source behind an import of one of the workspace's own packages. Their `paths` or
 * `exports` often lead to a build, which may be missing or old.
 */
export function packageSourceFinder(
  folders: readonly string[],
): (specifier: string, importer: string) => string | undefined {
  const roots = new Map(
    folders
      .flatMap(workspaceProjects)
      .filter(({ isApp }) => !isApp)
      .map(({ root }) => [textAt(readSettings(join(root, 'package.json')), 'name'), root]),
  );
  return (specifier, importer) => {
    const [, name, subpath] = /^((?:@[^/]+\/)?[^./][^/]*)(.*)/.exec(specifier) ?? [];
    const root = name && (roots.get(name) ?? linkedPackage(name, importer));
    const source = root && entryCandidates(root, subpath).find((path) => existsSync(path));
    return source ? realpathSync(source) : undefined;
  };
}

/** npm, pnpm and Yarn link a workspace's packages into node_modules. */
function linkedPackage(name: string, importer: string): string | undefined {
  const link = foldersUpFrom(dirname(importer))
    .map((folder) => join(folder, 'node_modules', name))
    .find((path) => existsSync(path));
  const root = link && realpathSync(link);
  return root?.split(sep).includes('node_modules') ? undefined : root;
}

function entryCandidates(root: string, subpath: string): string[] {
  return [join(root, subpath), join(root, 'src', subpath)].flatMap((folder) => {
    const entryFile = textAt(readSettings(join(folder, 'ng-package.json')), 'lib', 'entryFile');
    const names = entryFile ? [entryFile] : ENTRY_FILES;
    return [...names.map((name) => join(folder, name)), ...(subpath ? [`${folder}.ts`] : [])];
  });
}
