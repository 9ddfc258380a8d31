import type ts from 'typescript';
import { FLAG_METHODS } from '../project/library';
import { cached } from './cached';
import type { Evaluator } from './evaluator';
import { anyOf, changeable, findMember, instanceOf, UNKNOWN, Value, Values } from './value';

type Shape = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** A class, an interface or an object type, with its static members and its instances. */
export function classValues(evaluator: Evaluator, shape: Shape): Values {
  const { ts } = evaluator;
  const members = (shape.members as readonly ts.NamedDeclaration[]).flatMap<ts.NamedDeclaration>(
    (member) =>
      ts.isConstructorDeclaration(member)
        ? member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
        : ts.isSetAccessor(member)
          ? []
          : [member],
  );
  const side = (wantsStatic: boolean): Value => {
    const own = cached(
      () =>
        new Map(
          members
            .filter((each) => isStatic(evaluator, each) === wantsStatic)
            .map((each) => [evaluator.name(each.name), each]),
        ),
      undefined,
    );
    const bases = (): Values =>
      wantsStatic ? basesOf(evaluator, shape) : instanceOf(basesOf(evaluator, shape));
    const inherited = (name: string): Values | undefined => findMember(bases(), name);
    const declarationOf = cached<ts.Node | undefined>(
      (name) => own()?.get(name) ?? bases()[0]?.declarationOf?.(name),
      undefined,
    );
    const member = cached<Values | undefined>((name) => {
      const declared = own()?.get(name);
      // An override of one of the service's methods still takes a flag.
      const overridden = FLAG_METHODS.includes(name) ? inherited(name) : undefined;
      if (overridden?.some(({ api }) => api)) return overridden;
      if (declared) return evaluator.declaration(declared);
      // JavaScript classes need not declare their fields.
      const assigned = wantsStatic ? [] : constructorAssignments(evaluator, shape, name);
      return assigned.length
        ? changeable(anyOf(assigned.map((each) => evaluator.expression(each))))
        : inherited(name);
    }, undefined);
    return { member, declarationOf };
  };
  const instance: Values = [side(false)];
  return [{ ...side(true), instance: () => instance }];
}

export function basesOf(evaluator: Evaluator, shape: Shape): Values {
  const { ts } = evaluator;
  const clause = ts.isTypeLiteralNode(shape)
    ? undefined
    : shape.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return anyOf(clause?.types.map(({ expression }) => evaluator.expression(expression)) ?? []);
}

export function thisAt(evaluator: Evaluator, node: ts.Node): Values {
  const { ts } = evaluator;
  const member = ts.findAncestor(
    node,
    (each) => ts.isClassElement(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each)),
  );
  if (member && ts.isObjectLiteralExpression(member.parent))
    return evaluator.expression(member.parent);
  if (!member || !ts.isClassLike(member.parent)) return UNKNOWN;
  const owner = evaluator.declaration(member.parent);
  return isStatic(evaluator, member) ? owner : instanceOf(owner);
}

/** The right side of each `this.name = …` in the constructor. */
export function constructorAssignments(
  evaluator: Evaluator,
  shape: Shape,
  name: string | undefined,
): ts.Expression[] {
  const { ts } = evaluator;
  const assigned: ts.Expression[] = [];
  const collect = (node: ts.Node): void => {
    if (!ts.isExpression(node)) return ts.forEachChild(node, collect);
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken)
      return;
    const { left, right } = node;
    if (
      ts.isPropertyAccessExpression(left) &&
      left.expression.kind === ts.SyntaxKind.ThisKeyword &&
      left.name.text === name
    )
      assigned.push(right);
  };
  for (const member of shape.members) {
    if (ts.isConstructorDeclaration(member) && member.body) collect(member.body);
  }
  return assigned;
}

function isStatic({ ts }: Evaluator, member: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(member) ||
    !!(ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static)
  );
}
