import type ts from 'typescript';
import { Project } from '../project/project';
import { combinationOf, keyOf } from './combinations';
import { Facts, Known } from './fact';
import { resultOf } from './operators';
import {
  asCallback,
  Callback,
  FLATTENING,
  Flow,
  flowInto,
  flowOf,
  handlersOf,
  isCallOf,
  PASSING,
  rxCall,
} from './pipes';
import { isPure } from './purity';

const TAKES_VALUE = /^(map|tap|filter|takeWhile|skipWhile|first)$/;

/** A known observable emits its one value as it is subscribed to, and does nothing else. */
export function streamFact(project: Project, node: ts.Expression, facts: Facts): Known | undefined {
  if (isCallOf(project, node, 'pipe')) {
    const of = soleValueOf(project, flowOf(project, node), facts);
    return of && { kind: 'observable', of };
  }
  const { name, args } = rxCall(project, node);
  const isPromise = name === 'firstValueFrom' || name === 'lastValueFrom';
  if ((!isPromise && name !== 'toSignal') || !args.length) return undefined;
  const stream = facts.expression(args[0]);
  return stream?.kind === 'observable' && args.slice(1).every((each) => isPure(project, each))
    ? { kind: isPromise ? 'promise' : 'signal', of: stream.of }
    : undefined;
}

/** The value of a flow that is a known observable. */
export function soleValueOf(project: Project, flow: Flow, facts: Facts): Known | undefined {
  const source = facts.expression(flow.source);
  let value = source?.kind === 'observable' ? source.of : undefined;
  for (const operator of flow.operators) value &&= resultOf(project, operator, value, facts);
  return value;
}

/** What a callback is given by a stream or a promise, whenever that may be. */
export function parameterFact(
  project: Project,
  node: ts.ParameterDeclaration | ts.BindingElement,
  facts: Facts,
): Known | undefined {
  const { ts } = project;
  const parameter = ts.isParameter(node) ? node : node.parent.parent;
  const callback = asCallback(project, parameter.parent);
  if (!callback || callback.parameters[0] !== parameter) return undefined;
  if (node.initializer || node.dotDotDotToken) return undefined;

  const { parent } = callback;
  if (isCallOf(project, parent, 'then') && parent.arguments[0] === callback) {
    const promise = facts.expression(parent.expression.expression);
    return node === parameter && promise?.kind === 'promise' ? promise.of : undefined;
  }
  const flow = flowGivenTo(project, callback);
  if (!flow) return undefined;
  if (ts.isParameter(node)) return everyValueOf(project, flow, facts);
  const operators = withoutPassing(project, flow.operators);
  const combination = combinationOf(project, operators.at(-1) ?? flow.source);
  const member = combination?.members.find(({ key }) => key === keyOf(project, node));
  return member && everyValueOf(project, flowOf(project, member.stream), facts);
}

/** The stream whose values a callback is called with. */
function flowGivenTo(project: Project, callback: Callback): Flow | undefined {
  const { ts } = project;
  let call: ts.Node = callback.parent;
  if (ts.isPropertyAssignment(call)) call = call.parent;
  if (ts.isObjectLiteralExpression(call)) call = call.parent;
  if (!ts.isCallExpression(call)) return undefined;
  if (handlersOf(project, call.arguments)?.get('next') !== callback) return undefined;
  const { name } = rxCall(project, call);
  if (TAKES_VALUE.test(name) || FLATTENING.test(name)) return flowInto(project, call);
  return isCallOf(project, call, 'subscribe')
    ? flowOf(project, call.expression.expression)
    : undefined;
}

/** The only value that a flow can emit. It may emit it late, often or never. */
function everyValueOf(project: Project, flow: Flow, facts: Facts): Known | undefined {
  const { name, args } = rxCall(project, flow.source);
  const isBridge = name === 'toObservable' && args.length > 0;
  const source = facts.expression(isBridge ? args[0] : flow.source);
  let value = source?.kind === (isBridge ? 'signal' : 'observable') ? source.of : undefined;
  for (const operator of flow.operators)
    if (!isPassing(project, operator)) value &&= resultOf(project, operator, value, facts);
  return value;
}

function withoutPassing(project: Project, operators: readonly ts.Expression[]): ts.Expression[] {
  return operators.filter((operator) => !isPassing(project, operator));
}

function isPassing(project: Project, operator: ts.Expression): boolean {
  const { name, args } = rxCall(project, operator);
  // The second argument of `first` is a value to fall back on.
  return PASSING.test(name) && !(name === 'first' && args.length > 1);
}
