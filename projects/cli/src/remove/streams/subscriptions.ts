import type ts from 'typescript';
import { commentsBefore, keeping } from '../code/keeping';
import { withoutParentheses } from '../code/parentheses';
import { asStatement, removal, replacement } from '../code/statements';
import { factsOf } from '../facts/known';
import { filterVerdict, resultOf } from '../facts/operators';
import {
  asCallback,
  Callback,
  definitionOf,
  flowOf,
  handlersOf,
  isCallOf,
  isPlain,
  rxCall,
  rxName,
  soleCallback,
} from '../facts/pipes';
import { isPure } from '../facts/purity';
import { resultsOf } from '../facts/stream-ends';
import { soleValueOf } from '../facts/stream-facts';
import { rangeOf, walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { Step } from './step';
import { needsValue } from './stream-kinds';

/** A subscription to the flag runs its callback once and at once, or never. */
export function withoutSubscription(project: Project, call: ts.CallExpression): Step | undefined {
  if (!isCallOf(project, call, 'subscribe')) return undefined;
  const statement = statementOf(project, call);
  const callbacks = statement && callbacksRunBy(project, call.expression.expression, call);
  if (!statement || !callbacks) return undefined;
  const edits = callbacks.length
    ? bodiesInPlaceOf(project, statement, callbacks)
    : removal(project, statement);
  return edits && { edits };
}

/** The statement that does nothing but subscribe, and perhaps collect the subscription. */
function statementOf(project: Project, call: ts.CallExpression): ts.Statement | undefined {
  const { ts } = project;
  const { parent } = call;
  if (ts.isExpressionStatement(parent)) return parent;
  if (!isCallOf(project, parent, 'add') || parent.arguments[0] !== call) return undefined;
  const collector = definitionOf(project, parent.expression.expression);
  const isSubscription =
    collector &&
    ts.isNewExpression(collector) &&
    rxName(project, collector.expression) === 'Subscription';
  return isSubscription && ts.isExpressionStatement(parent.parent) ? parent.parent : undefined;
}

/** Those that do something. Undefined if the subscription does more than call them. */
function callbacksRunBy(
  project: Project,
  stream: ts.Expression,
  subscribe: ts.CallExpression,
): Callback[] | undefined {
  const facts = factsOf(project);
  const { source, operators } = flowOf(project, stream);
  let value = soleValueOf(project, { source, operators: [] }, facts);
  const handlers = value && handlersOf(project, subscribe.arguments);
  if (!handlers || handlers.has('complete')) return undefined;
  if (![...handlers.values()].every((each) => isPure(project, each))) return undefined;

  const callbacks: Callback[] = [];
  const isBusy = (callback: Callback): boolean => !isEmpty(project, callback);
  for (const [index, operator] of operators.entries()) {
    const call = rxCall(project, operator);
    const tapped = call.name === 'tap' ? soleCallback(project, call) : undefined;
    // What a `tap` throws would go to whatever handles errors.
    if (callbacks.length && call.name === 'catchError') return undefined;
    if (tapped && !handlers.has('error')) callbacks.push(tapped);
    else if (filterVerdict(project, operator, value!, facts) === false) {
      const isDead = operators.slice(index + 1).every((each) => needsValue(project, each));
      return isDead ? callbacks.filter(isBusy) : undefined;
    } else value = resultOf(project, operator, value!, facts);
    if (!value) return undefined;
  }
  if (!handlers.has('next')) return callbacks.filter(isBusy);
  const next = asCallback(project, handlers.get('next'));
  return next && [...callbacks, next].filter(isBusy);
}

export function isEmpty(project: Project, { body }: Callback): boolean {
  const { ts } = project;
  if (!body) return true;
  return ts.isBlock(body)
    ? body.statements.every((each) => ts.isReturnStatement(each) && !each.expression)
    : isPure(project, body);
}

function bodiesInPlaceOf(
  project: Project,
  statement: ts.Statement,
  callbacks: readonly Callback[],
): Edit[] | undefined {
  const { ts } = project;
  if (!callbacks.every((each) => canRunInline(project, each, statement))) return undefined;
  const bodies = callbacks.map(({ body }) => body!);
  const last = bodies.pop()!;
  const isOneLiner = (body: ts.Node): body is ts.Expression =>
    !ts.isBlock(body) && !/\n|\/[/*]/.test(body.getFullText());
  if (!bodies.every(isOneLiner)) return undefined;
  const first = bodies.map((body) => asStatement(project, bareBody(project, body)));
  if (ts.isBlock(last)) return replacement(project, statement, last, first);
  const kept = bareBody(project, last);
  if (first.length)
    return isOneLiner(last)
      ? replacement(project, statement, undefined, [...first, asStatement(project, kept)])
      : undefined;
  return keeping(project, statement, rangeOf(kept), {
    before: commentsBefore(project, last, statement),
    after: statement.getText().endsWith(';') ? ';' : '',
  });
}

/** Without its parentheses, unless a statement needs them. */
function bareBody(project: Project, body: ts.Expression): ts.Expression {
  const bare = withoutParentheses(project, body);
  return /^(\{|function\b|class\b)/.test(bare.getText()) ? body : bare;
}

/** Whether a body means the same in place of `statement`. */
function canRunInline(project: Project, callback: Callback, statement: ts.Statement): boolean {
  const { ts } = project;
  if (callback.parameters.length || !isPlain(project, callback)) return false;
  if (!ts.isArrowFunction(callback) && /\b(this|arguments)\b/.test(callback.getText()))
    return false;
  let isBound = false;
  walk(project, callback.body!, (node) => {
    isBound ||=
      (ts.isReturnStatement(node) && !(!node.expression && endsProcedure(project, statement))) ||
      ts.isThrowStatement(node) ||
      (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped));
    return !ts.isFunctionLike(node);
  });
  return !isBound;
}

/** Whether a statement is the last of a function that gives nothing. */
function endsProcedure(project: Project, statement: ts.Statement): boolean {
  const { parent: body } = statement;
  const owner = asCallback(project, body.parent);
  return (
    !!owner &&
    project.ts.isBlock(body) &&
    body.statements.at(-1) === statement &&
    !resultsOf(project, owner).length
  );
}
