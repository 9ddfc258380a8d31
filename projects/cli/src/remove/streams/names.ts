import type ts from 'typescript';
import { walk } from '../project/nodes';
import { Project } from '../project/project';

/** Where the variable that `name` declares is read or written. */
export function usesOf(project: Project, name: ts.Identifier, scope: ts.Node): ts.Identifier[] {
  const { ts, evaluator } = project;
  const declared = evaluator.checker.getSymbolAtLocation(name);
  const uses: ts.Identifier[] = [];
  walk(project, scope, (node) => {
    if (node === name || !ts.isIdentifier(node) || node.text !== name.text) return;
    if (!isVariable(project, node)) return;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? evaluator.checker.getShorthandAssignmentValueSymbol(node.parent)
      : evaluator.checker.getSymbolAtLocation(node);
    if (!symbol || symbol === declared) uses.push(node);
  });
  return uses;
}

/** The names that statements declare in their own block. */
export function declaredBy(project: Project, statements: readonly ts.Statement[]): Set<string> {
  const { ts } = project;
  const names = new Set<string>();
  const add = ({ name }: { readonly name?: ts.Node }): void => {
    if (name && ts.isIdentifier(name)) names.add(name.text);
    else (name as ts.ObjectBindingPattern | undefined)?.elements?.forEach(add);
  };
  for (const statement of statements) {
    if (ts.isVariableStatement(statement)) statement.declarationList.declarations.forEach(add);
    else add(statement as ts.DeclarationStatement);
  }
  return names;
}

/** Whether `scope` has one of the names anywhere outside `except`. */
export function mentions(
  project: Project,
  names: ReadonlySet<string>,
  scope: ts.Node,
  except?: ts.Node,
): boolean {
  let isFound = false;
  walk(project, scope, (node) => {
    isFound ||= project.ts.isIdentifier(node) && names.has(node.text) && isVariable(project, node);
    return !isFound && node !== except;
  });
  return isFound;
}

function isVariable({ ts }: Project, node: ts.Identifier): boolean {
  const { parent } = node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent);
  return !isMember || parent.name !== node;
}
