import type ts from 'typescript';
import { Place } from '../../scan/place';
import { Range } from '../text/layout';
import { Project } from './project';

/** Visits each node, a parent before its children. Giving false skips the children. */
export function walk(
  { ts }: Pick<Project, 'ts'>,
  root: ts.Node,
  visit: (node: ts.Node) => boolean | void,
): void {
  // Generated code can nest deeper than the call stack allows.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

/** Whether `root`, or any node in it, passes the test. */
export function someNode(
  project: Project,
  root: ts.Node,
  test: (node: ts.Node) => boolean,
): boolean {
  let isFound = false;
  walk(project, root, (node) => !(isFound ||= test(node)));
  return isFound;
}

export function rangeOf(node: ts.Node): Range {
  return { start: node.getStart(), end: node.end };
}

export function placeOf(node: ts.Node): Place {
  return { source: node.getSourceFile(), offset: node.getStart(), end: node.end };
}

/** The name under which a package exports what `node` refers to, however the file imported it. */
export function importedName(
  { ts, evaluator: { checker } }: Project,
  node: ts.Node,
  packages: RegExp,
): string | undefined {
  const local = ts.isPropertyAccessExpression(node) ? node.expression : node;
  if (!ts.isIdentifier(local)) return undefined;
  const declaration = checker.getSymbolAtLocation(local)?.declarations?.[0];
  const from = declaration && ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!from || !packages.test((from as ts.StringLiteral).text)) return undefined;
  if (ts.isPropertyAccessExpression(node))
    return ts.isNamespaceImport(declaration) ? node.name.text : undefined;
  return ts.isImportSpecifier(declaration)
    ? (declaration.propertyName ?? declaration.name).text
    : undefined;
}
