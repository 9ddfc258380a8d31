import type ts from 'typescript';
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
import { soleValueOf } from '../facts/stream-facts';
import { rangeOf, walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { deletion, Range, unwrapping } from '../text/layout';
import { declaredBy, mentions } from './names';
import { Step } from './step';
import { needsValue } from './stream-kinds';

/** A subscription to the flag runs its callback once and at once, or never. */
export function withoutSubscription(project: Project, call: ts.CallExpression): Step | undefined {
  if (!isCallOf(project, call, 'subscribe')) return undefined;
  const statement = statementOf(project, call);
  const callbacks = statement && callbacksRunBy(project, call.expression.expression, call);
  if (!statement || !callbacks || callbacks.length > 1) return undefined;
  const edits = callbacks.length
    ? bodyInPlaceOf(project, statement, callbacks[0])
    : [statementDeletion(statement)];
  return edits && { edits };
}

function statementDeletion(statement: ts.Statement): Edit {
  return isInList(statement)
    ? deletion(statement.getSourceFile().text, rangeOf(statement))
    : { ...rangeOf(statement), text: '{}' };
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

function bodyInPlaceOf(
  project: Project,
  statement: ts.Statement,
  callback: Callback,
): Edit[] | undefined {
  const { ts } = project;
  if (callback.parameters.length || !canRunInline(project, callback)) return undefined;
  const { text } = statement.getSourceFile();
  const keep = (inner: Range): Edit[] =>
    unwrapping(text, rangeOf(statement), inner, templateLiteralsIn(project, callback));
  let body: ts.Node = callback.body!;
  if (!ts.isBlock(body)) {
    while (
      ts.isParenthesizedExpression(body) &&
      !/^(\{|function|class)/.test(body.expression.getText())
    )
      body = body.expression;
    const edits = keep(rangeOf(body));
    const semicolon = text[statement.end - 1] === ';' ? ';' : '';
    return [...edits.slice(0, -1), { ...edits.at(-1)!, text: semicolon }];
  }
  const names = declaredBy(project, body.statements);
  if (!isInList(statement) || mentions(project, names, scopeOf(project, statement), callback))
    return keep(rangeOf(body));
  const inside = text.slice(body.getStart() + 1, body.end - 1);
  const end = body.end - 1 - (inside.length - inside.trimEnd().length);
  const edits = keep({ start: body.end - 1 - inside.trimStart().length, end });
  const last = body.statements.at(-1)!;
  const restOfLine = /.*/y;
  restOfLine.lastIndex = statement.end;
  // A line comment at the end would swallow what follows the statement.
  if (end > last.end && restOfLine.exec(text)![0].trim()) return keep(rangeOf(body));
  const lacksSemicolon = !/[;}]/.test(text[last.end - 1]) && text[statement.end - 1] === ';';
  return lacksSemicolon ? [...edits, { start: last.end, end: last.end, text: ';' }] : edits;
}

/** Whether a body means the same outside its function. */
function canRunInline(project: Project, callback: Callback): boolean {
  const { ts } = project;
  let isBound = !isPlain(project, callback);
  walk(project, callback.body!, (node) => {
    isBound ||=
      ts.isReturnStatement(node) ||
      ts.isThrowStatement(node) ||
      (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped));
    return !ts.isFunctionLike(node);
  });
  return (
    !isBound && (ts.isArrowFunction(callback) || !/\b(this|arguments)\b/.test(callback.getText()))
  );
}

function isInList(statement: ts.Statement): boolean {
  return 'statements' in statement.parent;
}

function scopeOf({ ts }: Project, statement: ts.Statement): ts.Node {
  return ts.findAncestor(statement, ts.isFunctionLike) ?? statement.getSourceFile();
}

export function templateLiteralsIn(project: Project, root: ts.Node): Range[] {
  const ranges: Range[] = [];
  walk(project, root, (node) => {
    if (project.ts.isTemplateLiteral(node)) ranges.push(rangeOf(node));
  });
  return ranges;
}
