import type ts from 'typescript';
import { templatesOf } from '../../../scan/code/components';
import { isInLibrary } from '../../../scan/project/library';
import { Sightings } from '../../../scan/sightings';
import { scanAgain } from '../../leftovers';
import { walk } from '../../project/nodes';
import { perProject, Project } from '../../project/project';

/** False for a file of set-up, which any spec may import. */
export function isSpecOrStory({ fileName }: ts.SourceFile): boolean {
  return /\.(spec|test|stories)\.\w+$/.test(fileName);
}

/** Whether the flags that a file sets may reach code that still reads the flag. */
export function reachesUse(project: Project, spec: ts.SourceFile): boolean {
  const readers = filesWithUses(project);
  if (!isSpecOrStory(spec)) return readers.size > 0;
  return (
    readers.size > 0 && importedBy(project, spec).some(({ fileName }) => readers.has(fileName))
  );
}

/** Whether anything that a spec imports, at any depth, may need Flagline's providers. */
export function reachesFlagline(project: Project, spec: ts.SourceFile): boolean {
  return importedBy(project, spec).some(
    (source) => /ngx-flagline|featureFlag/.test(source.text) || hasFlagTemplate(project, source),
  );
}

const filesWithUses = perProject((project) => {
  const { keys } = scanAgain(project);
  const files = new Set(
    keys.filter(({ key }) => key === project.outcome.key).map(({ place }) => place.source.fileName),
  );
  for (const { place, owner } of project.templates())
    if (files.has(place.source.fileName)) files.add(owner.getSourceFile().fileName);
  return files;
});

const directImports = perProject(() => new Map<ts.SourceFile, ts.SourceFile[]>());

function importedBy(project: Project, spec: ts.SourceFile): ts.SourceFile[] {
  const known = directImports(project);
  const reached = new Set([spec]);
  for (const source of reached) {
    if (!known.has(source)) known.set(source, importsOf(project, source));
    known.get(source)!.forEach((each) => reached.add(each));
  }
  return [...reached].slice(1);
}

function importsOf(project: Project, source: ts.SourceFile): ts.SourceFile[] {
  const { ts, evaluator } = project;
  const specifiers: (ts.Node | undefined)[] = source.statements.map((each) =>
    ts.isImportDeclaration(each) || ts.isExportDeclaration(each) ? each.moduleSpecifier : undefined,
  );
  if (source.text.includes('import(')) {
    walk(project, source, (node) => {
      if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
        specifiers.push(node.arguments[0]);
    });
  }
  return specifiers
    .flatMap((each) => (each && evaluator.checker.getSymbolAtLocation(each)?.declarations) ?? [])
    .filter(ts.isSourceFile)
    .filter((each) => !isInLibrary(each));
}

/** A component that an NgModule declares can use the directive without importing it. */
function hasFlagTemplate(project: Project, source: ts.SourceFile): boolean {
  const { ts, evaluator, everyText } = project;
  const read = (path: string): string => everyText().get(path) ?? '';
  return source.statements
    .filter(ts.isClassDeclaration)
    .flatMap((owner) => templatesOf(evaluator, owner, new Sightings(), read))
    .some(({ text }) => text.includes('featureFlag'));
}
