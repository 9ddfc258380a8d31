import { checkSize, Reading } from 'ngx-flagline/internal/core';
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE = /\.([cm]?[jt]s|[jt]sx)$/;
const NOT_APP_CODE = /\.(spec|test|e2e-spec|cy|stories|d|min)\.\w+$/;
const SKIPPED = /^(\..*|node_modules)$/;
// Deeper in a project these are ordinary names: an insurer's app has a "coverage" page.
const SKIPPED_IN_PROJECT_ROOT = /^(dist|out-tsc|coverage|tmp|e2e|cypress)$/;
const PROJECT_FILE = /^(package|angular|project)\.json$/;

/** The real path of each source file under `root`, once, however links lead to it. */
export function findSourceFiles(
  root: string,
  onUnreadable: (path: string, error: Error) => void,
): string[] {
  const files = findFiles(root, onUnreadable);
  const top = realpathSync(root);
  return files.filter((path) => !isTestOrBuilt(path, top));
}

/** The specs, stories and mocks under `root`, which a scan passes over. */
export function findTestFiles(root: string): string[] {
  const top = realpathSync(root);
  return findFiles(root, () => undefined).filter(
    (path) => isTestOrBuilt(path, top) && !/\.(d|min)\.\w+$/.test(path),
  );
}

function findFiles(root: string, onUnreadable: (path: string, error: Error) => void): string[] {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`${root}: there is no such folder. Name the folder that holds the code.`);
  const files = new Set<string>();
  const folders = new Set([realpathSync(root)]);
  for (const folder of folders) {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      const isProjectRoot = entries.some(({ name }) => PROJECT_FILE.test(name));
      for (const entry of entries) {
        const { name } = entry;
        if (SKIPPED.test(name) || (isProjectRoot && SKIPPED_IN_PROJECT_ROOT.test(name))) continue;
        const path = entry.isSymbolicLink() ? targetOf(join(folder, name)) : join(folder, name);
        if (!path) continue;
        const kind = entry.isSymbolicLink() ? statSync(path) : entry;
        if (kind.isDirectory()) folders.add(path);
        else if (kind.isFile() && SOURCE.test(name)) files.add(path);
      }
    } catch (error) {
      onUnreadable(folder, error as Error);
    }
  }
  return [...files].sort();
}

/** Whether a file is left out even when the app imports it. */
export function isTestOrBuilt(path: string, root = ''): boolean {
  const inRoot = path.startsWith(root) ? path.slice(root.length) : path;
  return NOT_APP_CODE.test(path) || /[\\/]__(tests|mocks)__[\\/]/.test(inRoot);
}

/** A file's text, in any encoding that a flag file may have. */
export function readSource(path: string): string {
  checkSize(statSync(path).size);
  return new Reading(readFileSync(path), '').text!;
}

/** Undefined for a link that leads nowhere, or to itself. */
function targetOf(link: string): string | undefined {
  try {
    return realpathSync(link);
  } catch {
    return undefined;
  }
}
