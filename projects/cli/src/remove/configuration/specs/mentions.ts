import type ts from 'typescript';
import { walk } from '../../project/nodes';
import { Project } from '../../project/project';
import { textOf } from '../literals';

/** The key as a text, as a property's name or in a template, outside the `known` places. */
export function mentionsIn(
  project: Project,
  spec: ts.SourceFile,
  known: readonly ts.Node[],
): ts.Node[] {
  const { ts, outcome } = project;
  const found: ts.Node[] = [];
  const quoted = [`'${outcome.key}'`, `'!${outcome.key}'`, `"${outcome.key}"`];
  walk(project, spec, (node) => {
    if (known.includes(node) || ts.isImportDeclaration(node)) return false;
    const isName = ts.isObjectLiteralElementLike(node.parent ?? node) && isNameOfParent(node);
    const text = isName
      ? project.evaluator.name(node)
      : ts.isStringLiteralLike(node) || isArgument(project, node)
        ? textOf(project, node as ts.Expression)
        : undefined;
    const isInTemplate = /featureFlag/.test(text ?? '') && quoted.some((it) => text!.includes(it));
    const isMention = isInTemplate || text?.replace(/^!/, '') === outcome.key;
    if (isMention && !isUnrelated(project, node)) found.push(node);
    return !isMention;
  });
  return found;
}

function isNameOfParent(node: ts.Node): boolean {
  return (node.parent as ts.NamedDeclaration).name === node;
}

function isArgument({ ts }: Project, node: ts.Node): boolean {
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  return isName && ts.isCallExpression(node.parent) && node.parent.expression !== node;
}

/** A key is often also a title, a path or a page's text. */
function isUnrelated({ ts, evaluator }: Project, node: ts.Node): boolean {
  const holder = ts.isArrayLiteralExpression(node.parent) ? node.parent.parent : node.parent;
  if (ts.isPropertyAssignment(holder) && holder.name !== node)
    return /^(path|redirectTo|title|name)$/.test(evaluator.name(holder.name) ?? '');
  return (
    ts.isCallExpression(holder) &&
    /(^|\.)(describe|it|test|navigate\w*|toBe|toEqual|toContain)$/.test(holder.expression.getText())
  );
}
