import type ts from 'typescript';
import { factsOf } from '../facts/known';
import { isPure } from '../facts/purity';
import { isJavaScript } from '../facts/syntax';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { indentAt, itemDeletions, Range } from '../text/layout';
import { keeping } from './keeping';
import { decidingOperand } from './logical';
import { withoutParentheses } from './parentheses';
import { withComments } from './statements';
import { Step } from './step';
import { spreadLosesProperty } from './typing/lost-properties';

const OVERWRITES =
  'this spread overwrites a property whose value may have a side effect. Merge the two by hand.';

/** Drops `...(flag ? [a] : [])` and `...(flag && { a })`, or writes their items in their place. */
export const foldSpreads: Step = (project, node) => {
  const { ts } = project;
  const items = ts.isCallExpression(node) ? node.arguments : itemsOf(project, node);
  if (!items?.some((each) => ts.isSpreadElement(each) || ts.isSpreadAssignment(each)))
    return undefined;
  const chosen = items.map((each) => chosenItems(project, each));
  const deleting = (isGone: (index: number) => boolean): Edit[] =>
    itemDeletions(
      node.getSourceFile().text,
      items.map((each) => itemRange(project, each)),
      isGone,
    );
  if (chosen.some((each) => each?.length === 0))
    return deleting((index) => chosen[index]?.length === 0);
  if (!ts.isObjectLiteralExpression(node)) {
    const edits = chosen.flatMap((each, index) =>
      each ? inlining(project, items[index], each) : [],
    );
    return edits.length ? edits : undefined;
  }

  // An object may not name a property twice, so it takes one spread at a time.
  const at = chosen.findIndex((each) => each);
  if (at < 0) return undefined;
  const nameOf = (item: ts.Node): string | undefined =>
    project.evaluator.name((item as ts.NamedDeclaration).name);
  const names = chosen[at]!.map(nameOf).filter((name) => name !== undefined);
  const twin = items.findIndex((each) => names.includes(nameOf(each)!));
  if (twin < 0)
    return takesProperties(project, node, names)
      ? inlining(project, items[at], chosen[at]!)
      : undefined;
  if (twin > at) return undefined;
  return isPure(project, items[twin])
    ? deleting((index) => index === twin)
    : { reason: OVERWRITES };
};

/** TypeScript refuses a property that the expected type lacks, unless it comes from a spread. */
function takesProperties(
  { ts, evaluator: { checker } }: Project,
  object: ts.ObjectLiteralExpression,
  names: readonly string[],
): boolean {
  const expected = isJavaScript(object) ? undefined : checker.getContextualType(object);
  if (!expected) return true;
  // A package's types are not loaded, and count as `any`.
  if (expected.flags & ts.TypeFlags.Any) return false;
  const choices = expected.isUnion() ? expected.types : [expected];
  return choices.some(
    (type) => type.getStringIndexType() ?? names.every((name) => type.getProperty(name)),
  );
}

function itemsOf({ ts }: Project, node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  return ts.isObjectLiteralExpression(node) ? node.properties : undefined;
}

/** The items that a spread adds, if the flag chooses a literal for it. */
function chosenItems(project: Project, spread: ts.Node): readonly ts.Node[] | undefined {
  const { ts } = project;
  const isInObject = ts.isSpreadAssignment(spread);
  if (!isInObject && !ts.isSpreadElement(spread)) return undefined;
  if (isInObject && spreadLosesProperty(project, spread)) return undefined;
  if (isInObject && factsOf(project).truth(spread.expression) === false) return [];
  const chosen = chosenOperand(project, spread.expression);
  if (!chosen || ts.isObjectLiteralExpression(chosen) !== isInObject) return undefined;
  const items = itemsOf(project, chosen);
  return items?.some((each) => ts.isOmittedExpression(each) || ts.isAccessor(each))
    ? undefined
    : items;
}

function chosenOperand(project: Project, wrapped: ts.Expression): ts.Expression | undefined {
  const { ts } = project;
  const node = withoutParentheses(project, wrapped);
  let operand = ts.isBinaryExpression(node) ? decidingOperand(project, node) : undefined;
  if (ts.isConditionalExpression(node)) {
    const truth = factsOf(project).truth(node.condition);
    if (truth !== undefined) operand = truth ? node.whenTrue : node.whenFalse;
  }
  return operand && (chosenOperand(project, operand) ?? withoutParentheses(project, operand));
}

function inlining(project: Project, spread: ts.Node, items: readonly ts.Node[]): Edit[] {
  const { text } = spread.getSourceFile();
  const { start } = withComments(project, items[0]);
  return keeping(
    project,
    spread,
    { start, end: items.at(-1)!.end },
    { indent: indentAt(text, start) },
  );
}

function itemRange(project: Project, item: ts.Node): Range {
  return { ...rangeOf(item), start: withComments(project, item).start };
}
