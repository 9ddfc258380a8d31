import type ts from 'typescript';
import { Project } from '../project/project';
import { partOf } from './expressions';
import { Fact, Inference } from './fact';
import { firstValueOf } from './fields';
import { isPure, soleResult } from './purity';
import { parameterFact } from './stream-facts';
import { angularCall, hasModifier } from './syntax';
import { isOnlyCalled, isReassigned, isSettled } from './writes';

export function declarationFact(
  project: Project,
  node: ts.Node,
  inference: Inference,
): Fact | undefined {
  const { ts } = project;
  if (ts.isVariableDeclaration(node)) {
    const isBlockScoped = ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped;
    const fact = isBlockScoped ? heldFact(project, node, node.initializer, inference) : undefined;
    return fact && !isReassigned(project, node) ? fact : undefined;
  }
  if (ts.isParameter(node) || ts.isBindingElement(node)) {
    const fact =
      (ts.isBindingElement(node) ? bindingFact(project, node, inference) : undefined) ??
      parameterFact(project, node, inference.facts);
    return fact && !isReassigned(project, node) ? fact : undefined;
  }
  if (ts.isExportAssignment(node)) return inference.expression(node.expression);
  const fact = ts.isPropertyDeclaration(node)
    ? heldFact(project, node, firstValueOf(project, node), inference)
    : functionFact(project, node, inference);
  return fact && (!ts.isClassElement(node) || isSettled(project, node)) ? fact : undefined;
}

function heldFact(
  project: Project,
  holder: ts.VariableDeclaration | ts.PropertyDeclaration,
  value: ts.Expression | undefined,
  inference: Inference,
): Fact | undefined {
  if (!value) return undefined;
  if (angularCall(project, value) !== 'signal') return inference.expression(value);
  const [initial] = (value as ts.CallExpression).arguments;
  const of = initial && inference.expression(initial);
  return of && isOnlyCalled(project, holder) ? { kind: 'signal', of } : undefined;
}

function bindingFact(
  project: Project,
  element: ts.BindingElement,
  inference: Inference,
): Fact | undefined {
  const { ts, evaluator } = project;
  const { parent: pattern, propertyName, dotDotDotToken, initializer } = element;
  const holder = pattern.parent;
  const isArray = ts.isArrayBindingPattern(pattern);
  const name = isArray
    ? String(pattern.elements.indexOf(element))
    : evaluator.name(propertyName ?? element.name);
  if (dotDotDotToken || name === undefined || ts.isParameter(holder)) return undefined;
  const whole = inference.declaration(holder);
  let fact = whole && partOf(project, whole, name);
  const isBlockScoped = ts.getCombinedNodeFlags(holder) & ts.NodeFlags.BlockScoped;
  if (!whole && isBlockScoped && ts.isVariableDeclaration(holder) && holder.initializer) {
    const owners = evaluator.expression(holder.initializer);
    const member = owners.length === 1 ? owners[0].declarationOf?.(name) : undefined;
    fact = member && inference.declaration(member);
  }
  return initializer && (fact?.kind !== 'value' || fact.value === undefined) ? undefined : fact;
}

function functionFact(project: Project, node: ts.Node, inference: Inference): Fact | undefined {
  const { ts } = project;
  const result = soleResult(
    project,
    node,
    (initializer) => !!inference.expression(initializer) || isPure(project, initializer),
  );
  const of = result && inference.expression(result);
  if (!of || ts.isGetAccessor(node)) return of;
  const isWrapped = hasModifier(project, node, ts.ModifierFlags.Async) && of.kind !== 'promise';
  return { kind: 'function', of: isWrapped ? { kind: 'promise', of } : of };
}
