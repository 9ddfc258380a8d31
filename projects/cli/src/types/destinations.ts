import { generatedState, declareFlags } from 'ngx-flagline/internal/flag-file';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { isFolder, isWithin } from '../workspace/folders';
import { conventionalApp, Project, workspaceProjects } from '../workspace/projects';

const NAME = 'flags.d.ts';

/** A declaration to write, and the flag files that go into it, lowest layer first. */
export interface Destination {
  readonly out: string;
  readonly layers: readonly string[];
  readonly app?: Project;
}

/** One declaration for each app that has a file among these. Any other file is a layer of them all. */
export function destinationsOf(files: readonly string[]): Destination[] {
  const owned = files.map((file) => ({ file, apps: appsOf(file) }));
  const sole = owned.filter(({ apps }) => apps.length === 1);
  const named = (sole.length ? sole : owned).flatMap(({ apps }) => apps);
  if (!named.length)
    return [{ out: join(isFolder('src') ? 'src' : dirname(files.at(-1)!), NAME), layers: files }];
  return [...new Map(named.map((app) => [app.sourceRoot, app])).values()].map((app) => {
    const layers = owned
      .filter(({ apps }) => apps.length !== 1 || apps[0].sourceRoot === app.sourceRoot)
      .map(({ file }) => file);
    return { out: relative('.', declarationOf(app, layers)), layers, app };
  });
}

/** Declarations that an earlier run left beside flag files, where the app's build publishes them. */
export function servedDeclarations({ layers, app }: Destination): string[] {
  return [...new Set(layers.map(beside))].filter((path) => app?.serves(path) && isGenerated(path));
}

function appsOf(file: string): Project[] {
  const apps = workspaceProjects(dirname(file)).filter(({ isApp }) => isApp);
  const declared = apps.filter((app) => app.serves(file));
  const usual = conventionalApp(dirname(file));
  const serving = !declared.length && usual?.serves(file) ? [usual] : declared;
  if (isFolder('src')) {
    // The command is run in an app, so a file is that app's unless one nested in it serves the file.
    const own = serving.filter(({ sourceRoot }) => sourceRoot === resolve('src'));
    return own.length ? own : serving.filter(({ root }) => isWithin('.', root));
  }
  if (serving.length) return serving;
  const around = apps.filter(({ root }) => isWithin(root, file));
  return around.sort((a, b) => b.root.length - a.root.length).slice(0, 1);
}

/** Where the app already keeps its declaration, or else the top of its sources. */
function declarationOf(app: Project, layers: readonly string[]): string {
  const usual = join(app.sourceRoot, NAME);
  if (existsSync(usual) || app.sourceRoot === resolve('src')) return usual;
  const inSources = isFolder(app.sourceRoot)
    ? readdirSync(app.sourceRoot, { recursive: true, encoding: 'utf8' })
        .filter((path) => basename(path) === NAME)
        .map((path) => join(app.sourceRoot, path))
    : [];
  const kept = [...inSources.sort(), ...layers.map(beside)].find(
    (path) => isWithin(app.root, path) && !app.serves(path) && isGenerated(path),
  );
  return kept ?? usual;
}

function beside(flagFile: string): string {
  return join(dirname(flagFile), NAME);
}

function isGenerated(path: string): boolean {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  return ['current', 'stale'].includes(generatedState(text, declareFlags([])));
}
