import type ts from 'typescript';
import { commentsBefore, keeping } from '../code/keeping';
import { factsOf } from '../facts/known';
import { filterVerdict } from '../facts/operators';
import {
  asCallback,
  Callback,
  callOn,
  downstreamOf,
  FLATTENING,
  flowInto,
  handlersOf,
  MethodCall,
  returnedBy,
  rxCall,
  soleCallback,
} from '../facts/pipes';
import { opennessOf, resultsOf } from '../facts/stream-ends';
import { soleValueOf } from '../facts/stream-facts';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { operatorDeletions } from './operator-edits';
import { rxjsName, Step } from './step';
import { isObservable, isTimeless, needsValue } from './stream-kinds';
import { isEmpty } from './subscriptions';

const SEES_SUBSCRIPTION = /^(catchError|retry|repeat)/;

/** Starts a pipe with what its first working operator makes of the flag's one value. */
export function shorterPipe(project: Project, operator: ts.CallExpression): Step | undefined {
  const facts = factsOf(project);
  const flow = flowInto(project, operator);
  const input = flow && soleValueOf(project, flow, facts);
  if (!input) return undefined;
  const pipe = operator.parent as MethodCall;
  const call = rxCall(project, operator);
  const callback = soleCallback(project, call);
  const verdict = filterVerdict(project, operator, input, facts);
  if (verdict || (call.name === 'tap' && callback && isEmpty(project, callback)))
    return { edits: operatorDeletions(pipe, [operator]) };
  if (verdict === false) {
    const name = opennessOf(project, flow).reads.length ? 'NEVER' : 'EMPTY';
    return silence(project, operator, name);
  }

  const isKnown = soleValueOf(
    project,
    { ...flow, operators: [...flow.operators, operator] },
    facts,
  );
  if (!callback || !project.ts.isArrowFunction(callback) || callback.parameters.length)
    return undefined;
  if (FLATTENING.test(call.name)) return startWithInner(project, operator, callback);
  return call.name === 'map' && !isKnown ? startWithValue(project, operator, callback) : undefined;
}

/** Writes `of('a')` for a stream that is mapped to a constant other than a boolean. */
export function knownStream(project: Project, operator: ts.CallExpression): Step | undefined {
  const call = rxCall(project, operator);
  const callback = call.name === 'map' ? soleCallback(project, call) : undefined;
  const flow = callback && flowInto(project, operator);
  if (!flow || callback.parameters.length) return undefined;
  const operators = [...flow.operators, operator];
  const known = soleValueOf(project, { ...flow, operators }, factsOf(project));
  return known?.kind === 'value' && typeof known.value !== 'boolean'
    ? startWithValue(project, operator, callback)
    : undefined;
}

/** A stream of no values has no type of its own, so it needs a place that declares one. */
function silence(project: Project, operator: ts.Expression, name: string): Step | undefined {
  const { operators, whole } = downstreamOf(project, operator);
  if (!operators.every((each) => needsValue(project, each)) || !hasDeclaredType(project, whole))
    return undefined;
  return { edits: [{ ...rangeOf(whole), text: rxjsName(project, whole, name) }], imports: [name] };
}

function hasDeclaredType({ ts }: Project, { parent }: ts.Expression): boolean {
  if (ts.isReturnStatement(parent)) return !!ts.findAncestor(parent, ts.isFunctionLike)?.type;
  const isHolder =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isArrowFunction(parent);
  return isHolder && !!parent.type;
}

function startWithInner(
  project: Project,
  operator: ts.CallExpression,
  callback: Callback,
): Step | undefined {
  const inner = returnedBy(project, callback);
  const isDirect =
    inner && !callback.type && isObservable(project, inner) && canRunNow(project, inner, operator);
  return isDirect
    ? restart(project, operator, inner, [])
    : restart(project, operator, callback, ['defer']);
}

function startWithValue(
  project: Project,
  operator: ts.CallExpression,
  callback: Callback,
): Step | undefined {
  const returned = returnedBy(project, callback);
  if (!returned || callback.type || operator.typeArguments) return undefined;
  if (hasCommentAround(callback, returned)) return undefined;
  const value = project.ts.isParenthesizedExpression(returned) ? returned.expression : returned;
  return restart(
    project,
    operator,
    value,
    canRunNow(project, value, operator) ? ['of'] : ['defer', 'of'],
  );
}

function hasCommentAround(callback: Callback, returned: ts.Expression): boolean {
  const { text } = callback.getSourceFile();
  const around =
    text.slice(callback.pos, returned.getStart()) + text.slice(returned.end, callback.end);
  return /\/[/*]/.test(around);
}

/** Whether it makes no difference to evaluate `node` as the pipe is built, and not on subscription. */
function canRunNow(project: Project, node: ts.Expression, operator: ts.Expression): boolean {
  const { operators, whole } = downstreamOf(project, operator);
  if (isTimeless(project, node, whole)) return true;
  if (operators.some((each) => SEES_SUBSCRIPTION.test(rxCall(project, each).name))) return false;
  const subscribe = callOn(project, whole, 'subscribe');
  return subscribe
    ? handlersOf(project, subscribe.arguments)?.has('error') === false
    : isInnerStream(project, whole);
}

/** Whether an operator subscribes to a stream as soon as its callback has built it. */
function isInnerStream(project: Project, stream: ts.Expression): boolean {
  const callback = asCallback(project, project.ts.findAncestor(stream, project.ts.isFunctionLike));
  return (
    !!callback &&
    FLATTENING.test(rxCall(project, callback.parent).name) &&
    resultsOf(project, callback).includes(stream)
  );
}

/** Puts `start`, inside calls of these functions of RxJS, in place of the pipe up to `operator`. */
function restart(
  project: Project,
  operator: ts.CallExpression,
  start: ts.Node,
  imports: readonly string[],
): Step | undefined {
  const pipe = operator.parent as MethodCall;
  const { text } = pipe.getSourceFile();
  const opening = imports.map((name) => `${rxjsName(project, pipe, name)}(`).join('() => ');
  const closing = ')'.repeat(imports.length);
  const next = pipe.arguments[pipe.arguments.indexOf(operator) + 1];
  const edits = keeping(project, pipe, rangeOf(start), {
    before: commentsBefore(project, operator, pipe) + opening,
    after: next ? `${closing}.pipe(` : closing,
  });
  if (!next) return { edits, imports };
  const isOnOwnLine = text.slice(next.pos, next.getStart()).includes('\n');
  const joint = { ...edits.at(-1)!, end: isOnOwnLine ? next.pos : next.getStart() };
  return { edits: [...edits.slice(0, -1), joint], imports };
}
