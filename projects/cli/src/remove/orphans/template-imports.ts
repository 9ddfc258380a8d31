import type ts from 'typescript';
import { templatesOf } from '../../scan/code/components';
import { Sightings } from '../../scan/sightings';
import { declarationAt, isConst, memberName, unwrapped } from '../facts/syntax';
import { importedName } from '../project/nodes';
import { perProject, Project } from '../project/project';
import { Sweep } from './deleting/sweep';
import { needFor, settingsOf } from './selectors';
import { Named, originalsOf } from './uses/declarations';
import { isInside, mentionsIn } from './uses/mentions';
import { templatesByFile } from './uses/template-reads';

const MAX_NESTING = 10;

/** The entries in `imports` of a component, an NgModule or a TestBed that no template needs now. */
export function sweepTemplateImports(sweep: Sweep, property: Named): void {
  const { project } = sweep;
  const { ts, original } = project;
  if (property.name.text !== 'imports' || !ts.isPropertyAssignment(property)) return;
  if (!nearChangedTemplate(project).has(property.getSourceFile().fileName)) return;
  const list = property.initializer;
  const now = templatesServedBy(project, property.parent);
  if (!now || !ts.isArrayLiteralExpression(list)) return;
  const before = originalsOf(project, property).flatMap(
    ({ parent }) => templatesServedBy(original, parent) ?? [],
  );
  if (before.join() === now.join()) return;
  const orphans = list.elements.filter((entry) => {
    const need = needFor(project, entry);
    return need && before.some(need) && !now.some(need) && !hasOtherJob(project, entry, property);
  });
  if (orphans.length && orphans.length === list.elements.length) sweep.delete(property);
  else orphans.forEach((entry) => sweep.delete(entry));
}

/** The files of the classes whose templates have changed, changed specs, and what imports either. */
const nearChangedTemplate = perProject((project) => {
  const [before, now] = [templatesByFile(project.original), templatesByFile(project)];
  const paths = new Set([
    ...[...before]
      .filter(([path, templates]) =>
        templates.some(({ text }, index) => text !== now.get(path)?.[index]?.text),
      )
      .map(([path]) => path),
    ...project.specs.map(({ fileName }) => fileName).filter(project.isChanged),
  ]);
  for (const path of paths) project.importersOf(path).forEach((each) => paths.add(each));
  return paths;
});

/** A module may export what it imports, and a test may create it. */
function hasOtherJob(project: Project, entry: ts.Expression, property: Named): boolean {
  const { ts } = project;
  if (ownerOf(project, property.parent, /^Component$/)) return false;
  const scope = ownerOf(project, property.parent, /^NgModule$/) ?? entry.getSourceFile();
  const isOnlyImported = ({ parent }: ts.Node): boolean =>
    ts.isImportSpecifier(parent) || (parent.parent as Named).name?.text === 'imports';
  return !mentionsIn(project, entry.getSourceFile())
    .get(entry.getText())
    ?.filter((each) => isInside(each, scope))
    .every(isOnlyImported);
}

function ownerOf(project: Project, settings: ts.Node, decorator: RegExp): ts.Node | undefined {
  const owner = settings.parent.parent?.parent;
  return owner && settingsOf(project, owner, decorator) === settings ? owner : undefined;
}

/** The templates that these settings' `imports` are for. Undefined unless all are known. */
function templatesServedBy(
  project: Project,
  settings: ts.ObjectLiteralExpression,
): string[] | undefined {
  const { ts } = project;
  const component = ownerOf(project, settings, /^Component$/);
  if (component) return templatesOfAll(project, [component]);
  const call = settings.parent;
  const isTest =
    ts.isCallExpression(call) && memberName(project, call.expression) === 'configureTestingModule';
  if (!isTest && !ownerOf(project, settings, /^NgModule$/)) return undefined;
  if (!settings.properties.every(ts.isPropertyAssignment)) return undefined;
  const listed = (name: string): (ts.Node | undefined)[] =>
    settings.properties
      .filter(ts.isPropertyAssignment)
      .filter((each) => each.name.getText() === name)
      .flatMap(({ initializer }) => classesIn(project, initializer, 0));
  const declared = listed('declarations');
  if (!isTest) return templatesOfAll(project, declared);
  // A test may give a component another template, and often repeats the imports of a standalone one.
  const tested = listed('imports').filter(
    (each) => each && settingsOf(project, each, /^Component$/),
  );
  const written = [...mentionsIn(project, settings.getSourceFile()).keys()];
  return templatesOfAll(project, [...declared, ...tested])?.concat(
    written.filter((text) => /<|\{\{/.test(text)),
  );
}

/** Undefined stands for what cannot be followed. */
function classesIn(project: Project, list: ts.Expression, depth: number): (ts.Node | undefined)[] {
  const { ts } = project;
  const node = unwrapped(project, ts.isSpreadElement(list) ? list.expression : list);
  if (depth > MAX_NESTING) return [undefined];
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((each) => classesIn(project, each, depth + 1));
  if (importedName(project, node, /^ngx-flagline$/)) return [];
  const declaration = declarationAt(project, node);
  return declaration && isConst(project, declaration) && declaration.initializer
    ? classesIn(project, declaration.initializer, depth + 1)
    : [declaration];
}

function templatesOfAll(project: Project, owners: (ts.Node | undefined)[]): string[] | undefined {
  const { ts, evaluator } = project;
  const sightings = new Sightings();
  const read = (path: string): string => {
    const text = project.everyText().get(path);
    if (text === undefined) throw new Error('it is outside the folders');
    return text;
  };
  const texts: string[] = [];
  for (const owner of owners) {
    if (!owner || !ts.isClassDeclaration(owner)) return undefined;
    for (const { text } of templatesOf(evaluator, owner, sightings, read))
      texts.push(text.replace(/<!--[^]*?-->/g, ''));
  }
  return sightings.gaps.length ? undefined : texts;
}
