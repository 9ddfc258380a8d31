import type ts from 'typescript';
import { Project } from '../project/project';
import { Fact, Inference, truthOf, valueFact } from './fact';
import { reasonToKeep } from './kept-streams';
import { isExactKey, literalOf } from './literals';
import { operationFact } from './operations';
import { isPresent } from './presence';
import { isPure } from './purity';
import { evaluationField, isServedOver, readFact } from './reads';
import { streamFact } from './stream-facts';
import {
  angularCall,
  callsGlobal,
  declarationAt,
  flagMethod,
  isWrapper,
  memberName,
} from './syntax';
import { sampleOf } from './types';
import { isReplaced } from './writes';

export function expressionFact(
  project: Project,
  node: ts.Expression,
  inference: Inference,
): Fact | undefined {
  const { ts } = project;
  if (isWrapper(project, node)) return inference.expression(node.expression);
  if (ts.isIdentifier(node)) {
    const declaration = declarationAt(project, node);
    return declaration && inference.declaration(declaration);
  }
  if (ts.isAwaitExpression(node)) {
    const awaited = inference.expression(node.expression);
    return awaited?.kind === 'promise' ? awaited.of : awaited;
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return inference.declaration(node);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return memberFact(project, node, inference);
  if (ts.isCallExpression(node))
    return callFact(project, node, inference) ?? streamFact(project, node, inference.facts);
  return operationFact(project, node, inference);
}

/** A member of something that is settled. */
export function partOf(project: Project, whole: Fact, name: string): Fact | undefined {
  if (whole.kind === 'evaluation') return evaluationField(project.outcome, name);
  if (whole.kind !== 'value' || whole.value == null) return undefined;
  const object = Object(whole.value);
  if (Object.hasOwn(object, name)) return valueFact(object[name]);
  return name in object ? undefined : valueFact(undefined);
}

function memberFact(
  project: Project,
  node: ts.AccessExpression,
  inference: Inference,
): Fact | undefined {
  const name = memberName(project, node);
  const whole = inference.expression(node.expression);
  if (isCutShort(project, node, whole)) return valueFact(undefined);
  if (name === undefined) return undefined;
  if (whole) return partOf(project, whole, name);
  const declaration = declarationAt(project, node);
  const fact = declaration && inference.declaration(declaration);
  if (!fact || !isReachedSafely(project, node)) return undefined;
  const isOwn = node.expression.kind === project.ts.SyntaxKind.ThisKeyword;
  return isOwn || !isReplaced(project, declaration) ? fact : undefined;
}

function callFact(
  project: Project,
  call: ts.CallExpression,
  inference: Inference,
): Fact | undefined {
  const { expression: callee, arguments: args } = call;
  const method = flagMethod(project, call);
  if (method) return flagReadFact(project, call, method);
  const arePure = (): boolean => args.every((each) => isPure(project, each));
  const called = inference.expression(callee);
  if (isCutShort(project, call, called)) return valueFact(undefined);
  if (called?.kind === 'signal' || called?.kind === 'function')
    return arePure() ? called.of : undefined;
  if (!args.length) return undefined;
  if (callsGlobal(project, call, 'Boolean')) {
    const truth = truthOf(inference.expression(args[0]));
    return truth === undefined || args.length > 1 ? undefined : valueFact(truth);
  }
  const angular = angularCall(project, call);
  if (angular !== 'computed' && angular !== 'untracked') return undefined;
  const source = inference.expression(args[0]);
  if (source?.kind !== 'function' && source?.kind !== 'signal') return undefined;
  return angular === 'computed' ? { kind: 'signal', of: source.of } : source.of;
}

function flagReadFact(project: Project, call: ts.CallExpression, method: string): Fact | undefined {
  const { outcome, evaluator } = project;
  const [flag, second] = call.arguments;
  const values = evaluator.expression(flag);
  const fallback = method === 'getValue' && second ? sampleOf(project, second) : undefined;
  const isFallbackServed =
    fallback &&
    outcome.served &&
    !isServedOver(outcome, fallback.like) &&
    readFact(outcome, 'explain', values);
  const fact = isFallbackServed
    ? literalOf(project, second)
    : readFact(outcome, method, values, fallback);
  const isExact =
    fact &&
    isExactKey(project, flag) &&
    !reasonToKeep(project, call, method) &&
    call.arguments.every((each) => isPure(project, each)) &&
    isReachedSafely(project, call.expression);
  return isExact ? fact : undefined;
}

/** Whether a `?.` in this chain meets null or undefined. */
function isCutShort({ ts }: Project, node: ts.Node, before: Fact | undefined): boolean {
  return ts.isOptionalChain(node) && before?.kind === 'value' && before.value == null;
}

/** Whether the owner of a member is there, and getting to it changes nothing. */
function isReachedSafely(project: Project, member: ts.Expression): boolean {
  const { ts } = project;
  if (memberName(project, member) === undefined) return isPure(project, member);
  const { expression: owner } = member as ts.AccessExpression;
  for (let link = member; ts.isOptionalChain(link); link = link.expression) {
    const isGuarded = 'questionDotToken' in link && link.questionDotToken;
    if (isGuarded && !isPresent(project, link.expression)) return false;
  }
  return isPure(project, owner);
}
