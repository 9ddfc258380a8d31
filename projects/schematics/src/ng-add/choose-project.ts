import { SchematicsException, Tree } from '@angular-devkit/schematics';
import { ProjectDefinition, readWorkspace } from '@schematics/angular/utility';

/** The app named, or else the only one. Nx presents its project.json files as an angular.json. */
export async function chooseProject(
  tree: Tree,
  wanted: string | undefined,
): Promise<[name: string, project: ProjectDefinition]> {
  const { projects } = await readWorkspace(tree);
  const applications = [...projects].filter(
    ([, { extensions }]) => extensions['projectType'] === 'application',
  );
  const isNx = tree.exists('nx.json');
  // To Nx, a Node server and a suite of browser tests are applications too.
  const apps = applications.filter(([, project]) => !isNx || isBuiltByAngular(project));
  const matches = wanted ? applications.filter(([name]) => name === wanted) : apps;
  if (matches.length === 1) return matches[0];

  const cause = wanted ? `has no app "${wanted}"` : `has ${apps.length} Angular apps`;
  const names = apps.map(([name]) => name);
  throw new SchematicsException(`The workspace ${cause}. ${remedy(names, isNx)}`);
}

function isBuiltByAngular({ targets }: ProjectDefinition): boolean {
  return /angular|ngx-|native-federation/.test(targets.get('build')?.builder ?? '');
}

function remedy(names: readonly string[], isNx: boolean): string {
  if (names.length === 0) {
    return `Make one with "${isNx ? 'nx g @nx/angular:application' : 'ng generate application'}".`;
  }
  const how = isNx
    ? 'Run "nx g ngx-flagline:init --project NAME" for each that needs flags'
    : 'Choose with --project';
  return `${how}: ${names.join(', ')}.`;
}
