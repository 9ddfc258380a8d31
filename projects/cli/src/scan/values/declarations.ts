import type ts from 'typescript';
import { isInLibrary, libraryFile } from '../project/library';
import { cached } from './cached';
import { classValues, constructorAssignments } from './classes';
import type { Evaluator } from './evaluator';
import {
  anyOf,
  changeable,
  instanceOf,
  isOpaque,
  itemsOf,
  memberOf,
  UNKNOWN,
  Values,
} from './value';

export function declarationValues(evaluator: Evaluator, node: ts.Node): Values {
  const { ts, checker } = evaluator;
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    const values = ts.isForOfStatement(loop)
      ? itemsOf(evaluator.expression(loop.expression))
      : written(evaluator, node.initializer ? [node.initializer] : [], node.type);
    return ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const ? values : changeable(values);
  }
  if (ts.isPropertyDeclaration(node)) return fieldValues(evaluator, node);
  if (ts.isParameter(node)) return parameterValues(evaluator, node);
  if (ts.isBindingElement(node)) {
    const { parent: pattern, propertyName, initializer } = node;
    const whole = evaluator.declaration(pattern.parent);
    if (node.dotDotDotToken) return changeable(whole);
    const name = ts.isArrayBindingPattern(pattern)
      ? String(pattern.elements.indexOf(node))
      : evaluator.name(propertyName ?? node.name);
    const part = name === undefined ? UNKNOWN : memberOf(whole, name);
    const values = initializer ? anyOf([part, evaluator.expression(initializer)]) : part;
    return ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const ? values : changeable(values);
  }
  if (ts.isPropertyAssignment(node) || ts.isEnumMember(node))
    return node.initializer ? evaluator.expression(node.initializer) : UNKNOWN;
  if (ts.isShorthandPropertyAssignment(node))
    return evaluator.symbol(checker.getShorthandAssignmentValueSymbol(node));
  if (ts.isExportAssignment(node)) return evaluator.expression(node.expression);
  if (ts.isPropertySignature(node)) return evaluator.type(node.type);
  if (ts.isTypeAliasDeclaration(node)) return [{ instance: () => evaluator.type(node.type) }];
  if (ts.isTypeParameterDeclaration(node))
    return [{ instance: () => evaluator.type(node.constraint) }];
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node))
    return classValues(evaluator, node);
  if (ts.isGetAccessor(node)) return returned(evaluator, node);
  if (!ts.isFunctionLike(node)) return UNKNOWN;
  const api = isInLibrary(node)
    ? { name: evaluator.name(node.name)!, takes: evaluator.name(node.parameters[0]?.name) }
    : undefined;
  return [{ api, result: cached(() => returned(evaluator, node), UNKNOWN) }];
}

/** What the expressions give. Where they say nothing, the type decides. */
function written(
  evaluator: Evaluator,
  expressions: readonly ts.Node[],
  type: ts.TypeNode | undefined,
): Values {
  const values = anyOf(expressions.map((each) => evaluator.expression(each)));
  if (!type) return values.length ? values : UNKNOWN;
  return isOpaque(values) ? evaluator.type(type) : values;
}

function fieldValues(evaluator: Evaluator, field: ts.PropertyDeclaration): Values {
  const { ts } = evaluator;
  const { initializer, type } = field;
  const assigned = constructorAssignments(evaluator, field.parent, evaluator.name(field.name));
  const values = written(evaluator, initializer ? [initializer, ...assigned] : assigned, type);
  const isReadonly = ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly;
  if (isReadonly && !evaluator.decorator(field, 'Input')) return values;
  // An object written in place is the component's state. A named one, such as an enum, is not.
  return initializer && ts.isObjectLiteralExpression(initializer)
    ? [{ member: (name) => changeable(memberOf(values, name)) }]
    : changeable(values);
}

function parameterValues(evaluator: Evaluator, parameter: ts.ParameterDeclaration): Values {
  const { ts } = evaluator;
  const { initializer, type, parent } = parameter;
  const token = evaluator.decorator(parameter, 'Inject')?.arguments[0];
  const injected = token ? instanceOf(evaluator.expression(token)) : UNKNOWN;
  if (!isOpaque(injected)) return injected;
  const typed = evaluator.type(type);
  if (!isOpaque(typed)) return typed;
  if (initializer)
    return ts.isObjectLiteralExpression(initializer)
      ? UNKNOWN
      : changeable(evaluator.expression(initializer));
  const isRequest =
    /^_?req(uest)?$/.test(evaluator.name(parameter.name) ?? '') ||
    (parent.parameters[0] === parameter &&
      /^_?res(ponse)?$/.test(evaluator.name(parent.parameters[1]?.name) ?? ''));
  if (!isRequest) return typed;
  const express = evaluator.program.getSourceFile(libraryFile('express')!)!;
  return instanceOf(
    memberOf(evaluator.symbol(evaluator.checker.getSymbolAtLocation(express)), 'Request'),
  );
}

function returned(evaluator: Evaluator, declaration: ts.SignatureDeclaration): Values {
  const { ts } = evaluator;
  const { body } = declaration as ts.FunctionLikeDeclaration;
  const results: ts.Node[] = [];
  const collect = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    else if (!ts.isFunctionLike(node) && !ts.isExpression(node)) ts.forEachChild(node, collect);
  };
  if (body && ts.isBlock(body)) collect(body);
  else if (body) results.push(body);
  return written(evaluator, results, declaration.type);
}
