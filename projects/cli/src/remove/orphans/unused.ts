import type ts from 'typescript';
import { isTestOrBuilt } from '../../scan/project/source-files';
import { Pass } from '../pass';
import { placeOf, walk } from '../project/nodes';
import { perNode, perProject, Project } from '../project/project';
import { needForClass } from './selectors';
import { declarationsIn, Named } from './uses/declarations';
import { codeAt, mayHaveLostUse, mentionsIn } from './uses/mentions';
import { isExported, mentionsByImporters, referencesTo } from './uses/references';

/** Lists each component, service or file that had a use before the removal and has none now. */
export const listUnused: Pass = (project, edits) => {
  const { ts, original } = project;
  if (original === project) return;
  for (const before of original.evaluator.program.getSourceFiles()) {
    const { fileName } = before;
    if (!project.everyText().has(fileName)) continue;
    const isChanged = project.isChanged(fileName);
    const importers = [...project.importersOf(fileName)];
    const classes = before.statements
      .filter(ts.isClassDeclaration)
      .filter((each): each is ts.ClassDeclaration & Named => !!each.name)
      .filter((each) => mayHaveLostUse(project, each.name.text) || hasLostElement(project, each));
    if (!classes.length && !isChanged && !importers.some(project.isChanged)) continue;

    const source = codeAt(project, fileName)!;
    const unused = classes.flatMap((each) => {
      const now = declarationsIn(project, source).find(
        (other) => ts.isClassDeclaration(other) && other.name.text === each.name.text,
      );
      return now && !isUsed(project, now) && isUsed(original, each) ? [now] : [];
    });
    for (const { name } of unused) {
      edits.leave(
        placeOf(name),
        `nothing in these folders uses ${name.text} any more. Delete it and its tests, unless other code needs it.`,
      );
    }
    const users = importers.filter((path) => isTestOrBuilt(fileName) || !isTestOrBuilt(path));
    const isDropped =
      users.length &&
      users.every(
        (path) =>
          project.isChanged(path) &&
          !filesImportedBy(project, codeAt(project, path)!).has(fileName),
      );
    if (isChanged && !source.statements.length)
      edits.leave({ source, offset: 0 }, 'nothing is left in this file. Delete it.');
    else if (isDropped && !unused.length) {
      edits.leave(
        { source, offset: 0 },
        'nothing in these folders imports this file any more. Delete it and its tests, unless other code needs it.',
      );
    }
  }
};

/** A test does not keep a class in use, and nor does the module that declares it. */
function isUsed(project: Project, owner: Named): boolean {
  const { ts } = project;
  const isInTest = (node: ts.Node): boolean => isTestOrBuilt(node.getSourceFile().fileName);
  const mentions = [
    ...referencesTo(project, owner),
    ...(isExported(project, owner) ? mentionsByImporters(project, owner) : []),
  ].filter((each) => ts.isIdentifier(each) && (isInTest(owner) || !isInTest(each)));
  const uses = mentions.filter(
    ({ parent }) => !ts.isImportSpecifier(parent) || parent.propertyName,
  );
  const isDeclaration = ({ parent }: ts.Node): boolean =>
    ts.isArrayLiteralExpression(parent) &&
    /^(declarations|exports)$/.test((parent.parent as Named).name?.text ?? '');
  return !uses.every(isDeclaration) || (uses.length > 0 && isInSomeTemplate(project, owner));
}

function isInSomeTemplate(project: Project, owner: Named): boolean {
  const need = needForClass(project, owner);
  if (!need) return true;
  // Its own file has its selector, so there only the templates count.
  const source = owner.getSourceFile();
  const beside = [...mentionsIn(project, source).keys()].filter((text) => /<|\{\{/.test(text));
  const elsewhere = [...project.everyText()]
    .filter(([path]) => path !== source.fileName && !isTestOrBuilt(path))
    .map(([, text]) => text);
  return [...beside, ...elsewhere].some(need);
}

/** Whether a changed template may have had the class's selector or pipe. */
function hasLostElement(project: Project, owner: Named): boolean {
  const need = needForClass(project.original, owner);
  if (!need) return false;
  const { before, now } = changedTemplates(project);
  return need(before) && !need(now);
}

const changedTemplates = perProject((project) => {
  const textOf = ({ templates }: Project): string =>
    templates()
      .filter(({ place }) => project.isChanged(place.source.fileName))
      .map(({ text }) => text)
      .join('\n');
  return { before: textOf(project.original), now: textOf(project) };
});

const filesImportedBy = perNode((project, source: ts.SourceFile) => {
  const { ts } = project;
  const paths = new Set<string | undefined>();
  walk(project, source, (node) => {
    const { parent } = node;
    const isSpecifier =
      ts.isStringLiteralLike(node) &&
      (ts.isImportDeclaration(parent) ||
        ts.isExportDeclaration(parent) ||
        ts.isExternalModuleReference(parent) ||
        ts.isImportTypeNode(parent.parent) ||
        (ts.isCallExpression(parent) && /^(import|require)$/.test(parent.expression.getText())));
    if (isSpecifier) paths.add(project.importedFile(node.text, source.fileName));
  });
  return paths;
});
