import type ts from 'typescript';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { verdictOf } from './conditions';
import {
  Callback,
  definitionOf,
  FLATTENING,
  Flow,
  flowOf,
  returnedBy,
  rxCall,
  rxName,
  soleCallback,
} from './pipes';
import { callsGlobal, flagMethod, unwrapped } from './syntax';

const GATHERING = /^(combineLatest|combineLatestWith|merge|mergeWith|race|iif)$/;
const DROPPING = /^(filter|skip|skipWhile|skipUntil|ignoreElements|pairwise)$/;

/** Why a stream does not complete. */
export interface Openness {
  /** The calls of `getFlag` that keep it open. */
  readonly reads: readonly ts.CallExpression[];
  /** Whether the flag's value may be held back on the way. */
  readonly mayBeEmpty: boolean;
}

const CLOSED: Openness = { reads: [], mayBeEmpty: false };

/** Follows each of the streams back to the flag, and joins what it finds. */
export function opennessOf(project: Project, ...flows: readonly Flow[]): Openness {
  const { ts, evaluator, outcome } = project;
  const found = new Map<ts.Expression, Openness>();
  const verdict = (read: ts.CallExpression): boolean | undefined =>
    verdictOf(evaluator.expression(read.arguments[0]), outcome);
  const ofAll = (nodes: readonly ts.Expression[]): Openness =>
    joined(nodes.map((node) => ofFlow(flowOf(project, node))));

  function ofSource(node: ts.Expression): Openness {
    if (ts.isConditionalExpression(node)) return ofAll([node.whenTrue, node.whenFalse]);
    if (rxName(project, node) === 'EMPTY') return { reads: [], mayBeEmpty: true };
    if (ts.isCallExpression(node) && flagMethod(project, node) === 'getFlag')
      return verdict(node) === undefined ? CLOSED : { reads: [node], mayBeEmpty: false };
    const call = rxCall(project, node);
    if (GATHERING.test(call.name)) return ofAll(streamsAmong(project, call.args));
    if (call.name === 'defer') return ofAll(resultsOf(project, soleCallback(project, call)));
    const definition = definitionOf(project, node);
    return definition ? ofAll([definition]) : CLOSED;
  }

  function ofFlow({ source, operators }: Flow): Openness {
    if (!found.has(source)) {
      // A definition that leads back to itself finds this.
      found.set(source, CLOSED);
      found.set(source, ofSource(source));
    }
    let openness = found.get(source)!;
    for (const [index, operator] of operators.entries()) {
      const call = rxCall(project, operator);
      const isOnAtSource =
        index === 0 && openness.reads[0] === source && verdict(openness.reads[0]);
      if (takesOne(project, operator) && !openness.mayBeEmpty) openness = CLOSED;
      else if (DROPPING.test(call.name) && !(isOnAtSource && keepsTruthy(project, operator)))
        openness = { ...openness, mayBeEmpty: true };
      else if (GATHERING.test(call.name))
        openness = joined([openness, ofAll(streamsAmong(project, call.args))]);
      else if (FLATTENING.test(call.name))
        openness = joined([openness, ofAll(resultsOf(project, soleCallback(project, call)))]);
    }
    return openness;
  }

  return joined(flows.map(ofFlow));
}

/** The arguments of a function that takes streams one by one, in an array or in an object. */
export function streamsAmong(project: Project, args: readonly ts.Expression[]): ts.Expression[] {
  const { ts } = project;
  return args.flatMap((each) => {
    if (ts.isArrayLiteralExpression(each)) return [...each.elements];
    if (!ts.isObjectLiteralExpression(each)) return each;
    return each.properties.flatMap((property) => {
      if (ts.isShorthandPropertyAssignment(property)) return property.name;
      return ts.isPropertyAssignment(property) ? property.initializer : [];
    });
  });
}

/** Everything that a function may return. */
export function resultsOf(project: Project, callback: Callback | undefined): ts.Expression[] {
  const { ts } = project;
  if (!callback?.body) return [];
  if (!ts.isBlock(callback.body)) return [callback.body];
  const results: ts.Expression[] = [];
  walk(project, callback.body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ts.isFunctionLike(node);
  });
  return results;
}

/** Whether an operator is `filter(Boolean)`, or says the same with a function. */
export function keepsTruthy(project: Project, operator: ts.Expression): boolean {
  const call = rxCall(project, operator);
  if (call.name !== 'filter') return false;
  const callback = soleCallback(project, call);
  const returned = returnedBy(project, callback);
  if (!returned) return call.args[0]?.getText() === 'Boolean';
  const tested = callsGlobal(project, returned, 'Boolean')
    ? (returned as ts.CallExpression).arguments[0]
    : unwrapped(project, returned);
  const name = callback!.parameters[0]?.name.getText();
  return !!name && tested?.getText().replace(/^!!|\s*===?\s*true$/, '') === name;
}

function takesOne(project: Project, operator: ts.Expression): boolean {
  const { name, args } = rxCall(project, operator);
  return name === 'first' ? !args.length : name === 'take' && args[0]?.getText() === '1';
}

function joined(parts: readonly Openness[]): Openness {
  return {
    reads: [...new Set(parts.flatMap(({ reads }) => reads))],
    mayBeEmpty: parts.some(({ mayBeEmpty }) => mayBeEmpty),
  };
}
