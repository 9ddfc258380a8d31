import type ts from 'typescript';
import { filesNaming } from '../../orphans/uses/mentions';
import { hasModifier } from '../../facts/syntax';
import { Pass } from '../../pass';
import { walk } from '../../project/nodes';
import { Project } from '../../project/project';
import { Edit } from '../../text/edits';
import { holderName, resultsOfFunction, untypedFunctionAround } from './results';

/**
 * Keeps the type of a function that returns one of several literals. TypeScript would widen a lone
 * `'a'` to `string`, and refuse a caller's comparison with a literal that has gone.
 */
export const keepLiteralResults: Pass = (project, edits) => {
  const { ts } = project;
  for (const source of project.sources) {
    const owners = new Set<ts.FunctionLikeDeclaration | undefined>();
    walk(project, source, (node) => {
      if (ts.isIfStatement(node) || ts.isSwitchStatement(node) || ts.isConditionalExpression(node))
        owners.add(untypedFunctionAround(project, node));
    });
    for (const owner of owners) if (owner) edits.change(source, ...typeEdits(project, owner));
  }
};

function typeEdits(project: Project, owner: ts.FunctionLikeDeclaration): Edit[] {
  const { ts } = project;
  const { kept, lost } = resultsOfFunction(project, owner);
  const isLiteral = (node: ts.Node): boolean =>
    ts.isStringLiteralLike(node) || ts.isNumericLiteral(node);
  const isEmpty = (node: ts.Node): boolean => /^(null|undefined)$/.test(node.getText());
  const all = [...kept, ...lost].sort((a, b) => a.pos - b.pos);
  if (!kept.some(isLiteral) || !all.every((each) => isLiteral(each) || isEmpty(each))) return [];
  const staying = textsOf(kept);
  const going = textsOf(lost).filter((text) => !staying.includes(text));
  if (!going.length) return [];

  const closing = owner.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (closing && going.some((text) => mayBeCompared(project, owner, text))) {
    const union = textsOf(all).join(' | ');
    const isAsync = hasModifier(project, owner, ts.ModifierFlags.Async);
    return [insertion(closing, `: ${isAsync ? `Promise<${union}>` : union}`)];
  }
  // The constant that stands in for a ternary gets its `as const` when it is written.
  const returned = kept.filter(({ parent }) => ts.isReturnStatement(parent));
  return staying.length === 1 ? returned.map((each) => insertion(each, ' as const')) : [];
}

function textsOf(nodes: readonly ts.Node[]): string[] {
  return [...new Set(nodes.map((each) => each.getText()))];
}

function insertion({ end }: ts.Node, text: string): Edit {
  return { start: end, end, text };
}

/** Whether code or a template that names the function also compares something with this literal. */
function mayBeCompared(project: Project, owner: ts.Node, literal: string): boolean {
  const name = holderName(project, owner);
  if (!name || /^(null|undefined)$/.test(literal)) return false;
  const unquoted = (text: string): string => text.replace(/['"`]/g, '');
  return filesNaming(project, name).some((path) => {
    const comparisons = project
      .everyText()
      .get(path)!
      .matchAll(/(?:[!=]==?|\bcase)\s*\(?('[^']*'|"[^"]*"|[\d.]+)/g);
    return [...comparisons].some(([, other]) => unquoted(other) === unquoted(literal));
  });
}
