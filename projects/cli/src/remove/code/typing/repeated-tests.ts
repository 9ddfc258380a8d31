import type ts from 'typescript';
import { factsOf } from '../../facts/known';
import { declarationAt, isJavaScript, memberName, operatorOf, unwrapped } from '../../facts/syntax';
import { someNode } from '../../project/nodes';
import { Project } from '../../project/project';
import { decisionOf } from '../decisions';
import { endsFlow } from '../flow';
import { withoutParentheses } from '../parentheses';
import { statementsAround } from '../statements';

/** Tells a node that TypeScript refuses once it has narrowed a type. */
type Clash = (node: ts.Node) => boolean;

const REFERENCE = /^[\w$]+([?!]?\.#?[\w$]+)*$/;
const NOTHING = /^(null|undefined)$/;
const CONSTANT = /^(['"].*|-?\d+|true|false|[A-Z][\w$]*\.[\w$]+)$/;

/**
 * Whether later code tests what this choice will have settled. After `if (flag && user) return;`
 * loses its flag, `user` is `null`, and TypeScript refuses `user?.name`.
 */
export function settlesLaterTest(
  project: Project,
  choice: ts.IfStatement | ts.ConditionalExpression,
): boolean {
  const { ts } = project;
  if (isJavaScript(choice)) return false;
  const [condition, yes, no] = ts.isIfStatement(choice)
    ? [choice.expression, choice.thenStatement, choice.elseStatement]
    : [choice.condition, choice.whenTrue, choice.whenFalse];
  const later = statementsAround(project, choice)?.filter(({ pos }) => pos >= choice.end) ?? [];
  const decision = decisionOf(project, condition);
  if (decision) {
    const kept = decision.truth ? yes : no;
    const statements = kept && ts.isBlock(kept) ? kept.statements : kept ? [kept] : [];
    if (!later.length || endsFlow(project, kept, 'folded')) return false;
    return statements.some((each) => occursIn(project, later, clashAfter(project, each)));
  }

  const rest = withoutNeutralFlag(project, condition);
  if (!rest) return false;
  const [side, otherSide] = rest.truth ? [yes, no] : [no, yes];
  const region = [
    ...(side ? [side] : []),
    ...(endsFlow(project, otherSide, 'folded') ? later : []),
  ];
  return occursIn(project, region, clashWith(project, rest.test, rest.truth));
}

/** The test in `flag && test` or `flag || test`, and the result that will newly narrow it. */
function withoutNeutralFlag(
  project: Project,
  condition: ts.Expression,
): { test: ts.Expression; truth: boolean } | undefined {
  const node = withoutParentheses(project, condition);
  const operator = operatorOf(project, node);
  if (!project.ts.isBinaryExpression(node) || (operator !== '&&' && operator !== '||'))
    return undefined;
  const truth = operator === '||';
  const { truth: truthOf } = factsOf(project);
  if (truthOf(node.left) === !truth) return { test: node.right, truth };
  return truthOf(node.right) === !truth ? { test: node.left, truth } : undefined;
}

/** An early exit and an assignment narrow for the statements that follow. */
function clashAfter(project: Project, statement: ts.Node): Clash | undefined {
  const { ts } = project;
  if (ts.isIfStatement(statement) && endsFlow(project, statement.thenStatement, 'written'))
    return clashWith(project, statement.expression, false);
  const node = ts.isExpressionStatement(statement) ? statement.expression : statement;
  return ts.isBinaryExpression(node) && operatorOf(project, node) === '='
    ? clashOfEquality(project, node, true)
    : undefined;
}

function clashWith(project: Project, wrapped: ts.Expression, truth: boolean): Clash | undefined {
  const { ts } = project;
  const test = withoutParentheses(project, wrapped);
  const operator = operatorOf(project, test) ?? '';
  if (ts.isPrefixUnaryExpression(test) && operator === '!')
    return clashWith(project, test.operand, !truth);
  if (ts.isBinaryExpression(test) && /^[!=]==?$/.test(operator))
    return clashOfEquality(project, test, truth === (operator[0] === '='));
  const text = test.getText();
  if (REFERENCE.test(text)) return truth ? undefined : readsMemberOf(project, test);
  const mayGuardType =
    operator === 'instanceof' ||
    operator === 'in' ||
    (ts.isCallExpression(test) && test.arguments.length > 0 && /\bis[A-Z]\w*\(/.test(text));
  return mayGuardType ? (node) => isSame(project, node, test) : undefined;
}

function clashOfEquality(
  project: Project,
  { left, right }: ts.BinaryExpression,
  isEqual: boolean,
): Clash | undefined {
  const [subject, value] = [left.getText(), right.getText()];
  if (!REFERENCE.test(subject.replace(/^typeof /, ''))) return undefined;
  if (NOTHING.test(value)) return isEqual ? readsMemberOf(project, left) : undefined;
  if (!CONSTANT.test(value)) return undefined;
  return (node) => {
    const [tested, other] = comparedIn(project, node) ?? [];
    if (!tested || !isSame(project, tested, left) || !CONSTANT.test(other!.getText())) return false;
    return (other!.getText() === value) !== isEqual;
  };
}

function comparedIn(project: Project, node: ts.Node): [ts.Node, ts.Node] | undefined {
  if (project.ts.isCaseClause(node)) return [node.parent.parent.expression, node.expression];
  const isComparison =
    project.ts.isBinaryExpression(node) && /^[!=]==?$/.test(operatorOf(project, node) ?? '');
  return isComparison ? [node.left, node.right] : undefined;
}

function readsMemberOf(project: Project, reference: ts.Node): Clash {
  return (node) =>
    memberName(project, node) !== undefined &&
    isSame(
      project,
      unwrapped(project, (node as ts.PropertyAccessExpression).expression),
      reference,
    );
}

/** The same text, whose first name has not been declared again in between. */
function isSame(project: Project, a: ts.Node, b: ts.Node): boolean {
  const rootOf = (node: ts.Node): ts.Node | undefined => {
    const first = node.getFirstToken() ?? node;
    return project.ts.isIdentifier(first) ? declarationAt(project, first) : undefined;
  };
  return a.kind === b.kind && a.getText() === b.getText() && rootOf(a) === rootOf(b);
}

function occursIn(project: Project, region: readonly ts.Node[], clash: Clash | undefined): boolean {
  return !!clash && region.some((root) => someNode(project, root, clash));
}
