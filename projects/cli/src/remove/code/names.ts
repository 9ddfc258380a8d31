import type ts from 'typescript';
import { walk } from '../project/nodes';
import { Project } from '../project/project';

/** Each place under `root` that declares or uses one of these names. Members do not count. */
export function mentionsIn(
  project: Project,
  root: ts.Node,
  names: readonly string[],
): ts.Identifier[] {
  const { ts } = project;
  const found: ts.Identifier[] = [];
  if (!names.length) return found;
  walk(project, root, (node) => {
    if (!ts.isIdentifier(node) || !names.includes(node.text)) return;
    const { parent } = node;
    const hasMemberName =
      ts.isPropertyAccessExpression(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isClassElement(parent) ||
      ts.isTypeElement(parent);
    if (!hasMemberName || parent.name !== node) found.push(node);
  });
  return found;
}

/** The names that a statement gives to the block that it is in. */
export function namesDeclaredBy(project: Project, statement: ts.Statement): string[] {
  const { ts } = project;
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(project, name));
  const { name } = statement as ts.DeclarationStatement;
  return name ? [name.text] : [];
}

export function boundNames(project: Project, name: ts.BindingName): string[] {
  if (project.ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((each) =>
    project.ts.isBindingElement(each) ? boundNames(project, each.name) : [],
  );
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}
