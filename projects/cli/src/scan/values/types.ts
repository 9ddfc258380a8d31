import type ts from 'typescript';
import type { Evaluator } from './evaluator';
import { anyOf, changeable, findMember, instanceOf, resultOf, UNKNOWN, Values } from './value';

/** Built-in types that leave the methods of their first argument as they are, once awaited. */
const WRAPPER = /^(Readonly|Partial|Required|Pick|Omit|NonNullable|Promise|Awaited)$/;

export function typeValues(evaluator: Evaluator, node: ts.TypeNode): Values {
  const { ts } = evaluator;
  if (ts.isTypeReferenceNode(node)) {
    const name = evaluator.name(node.typeName) ?? '';
    const argument = node.typeArguments?.[0];
    if (WRAPPER.test(name)) return evaluator.type(argument);
    if (name === 'ReturnType') return changeable(resultOf(evaluator.type(argument)));
    return instanceOf(evaluator.expression(node.typeName));
  }
  if (ts.isParenthesizedTypeNode(node)) return evaluator.type(node.type);
  if (ts.isUnionTypeNode(node)) return anyOf(node.types.map((each) => evaluator.type(each)));
  if (ts.isIntersectionTypeNode(node)) {
    const parts = anyOf(node.types.map((each) => evaluator.type(each)));
    return [{ member: (name) => findMember(parts, name) }];
  }
  if (ts.isTypeLiteralNode(node)) return instanceOf(evaluator.declaration(node));
  if (ts.isFunctionTypeNode(node)) return evaluator.declaration(node);
  return ts.isTypeQueryNode(node) ? changeable(evaluator.expression(node.exprName)) : UNKNOWN;
}
