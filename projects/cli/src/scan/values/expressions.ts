import type ts from 'typescript';
import { cached } from './cached';
import { basesOf, thisAt } from './classes';
import type { Evaluator } from './evaluator';
import {
  anyOf,
  elementOf,
  instanceOf,
  isOpaque,
  itemsOf,
  joined,
  list,
  memberOf,
  resultOf,
  UNKNOWN,
  Values,
} from './value';

export function expressionValues(evaluator: Evaluator, node: ts.Node): Values {
  const { ts, checker } = evaluator;
  const of = (part: ts.Node): Values => evaluator.expression(part);
  if (ts.isIdentifier(node))
    return node.text === 'undefined' ? [] : evaluator.symbol(checker.getSymbolAtLocation(node));
  if (ts.isPropertyAccessExpression(node)) return memberOf(of(node.expression), node.name.text);
  if (ts.isQualifiedName(node)) return memberOf(of(node.left), node.right.text);
  if (ts.isStringLiteralLike(node)) {
    const origin = { source: node.getSourceFile(), offset: node.getStart(), end: node.end };
    return [{ text: node.text, origin }];
  }
  if (ts.isNumericLiteral(node)) return [{ text: node.text }];
  if (node.kind === ts.SyntaxKind.NullKeyword) return [];
  if (node.kind === ts.SyntaxKind.ThisKeyword) return thisAt(evaluator, node);
  if (node.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = ts.findAncestor(node, ts.isClassLike);
    return owner ? instanceOf(basesOf(evaluator, owner)) : UNKNOWN;
  }
  if (ts.isCallExpression(node)) return callValues(evaluator, node);
  if (ts.isNewExpression(node)) {
    const created = of(node.expression);
    return created.some(({ api }) => api?.name === 'InjectionToken')
      ? [{ instance: () => evaluator.type(node.typeArguments?.[0]) }]
      : instanceOf(created);
  }
  if (ts.isElementAccessExpression(node))
    return elementOf(of(node.expression), of(node.argumentExpression));
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAwaitExpression(node)
  )
    return of(node.expression);
  if (ts.isAssertionExpression(node)) {
    const values = of(node.expression);
    return isOpaque(values) ? evaluator.type(node.type) : values;
  }
  if (ts.isConditionalExpression(node)) return anyOf([of(node.whenTrue), of(node.whenFalse)]);
  if (ts.isBinaryExpression(node)) {
    const operator = ts.tokenToString(node.operatorToken.kind);
    return binaryValues(
      operator,
      () => of(node.left),
      () => of(node.right),
    );
  }
  if (ts.isTemplateExpression(node)) {
    const rest = node.templateSpans.flatMap(({ expression, literal }) => [
      of(expression),
      [{ text: literal.text }],
    ]);
    return joined([[{ text: node.head.text }], ...rest]);
  }
  if (ts.isArrayLiteralExpression(node)) {
    const items = (): Values[] =>
      node.elements.flatMap((item) =>
        ts.isSpreadElement(item) ? spread(of(item.expression)) : [of(item)],
      );
    return list(cached(items, [UNKNOWN]));
  }
  if (ts.isObjectLiteralExpression(node)) return objectValues(evaluator, node);
  return ts.isFunctionLike(node) || ts.isClassExpression(node)
    ? evaluator.declaration(node)
    : UNKNOWN;
}

export function binaryValues(
  operator: string | undefined,
  left: () => Values,
  right: () => Values,
): Values {
  if (operator === '+') return joined([left(), right()]);
  if (operator === '??' || operator === '||') return anyOf([left(), right()]);
  return operator === '&&' ? right() : UNKNOWN;
}

function spread(values: Values): readonly Values[] {
  const items = values.length === 1 ? values[0].items?.() : undefined;
  // Arrays that each spread the last one twice would otherwise double without end.
  return items && items.length <= 1000 ? items : [itemsOf(values)];
}

function callValues(evaluator: Evaluator, call: ts.CallExpression): Values {
  const { ts } = evaluator;
  const {
    expression: callee,
    arguments: [first],
  } = call;
  const called = evaluator.expression(callee);
  if (!first) return resultOf(called);
  if (callee.kind === ts.SyntaxKind.ImportKeyword)
    return evaluator.symbol(evaluator.checker.getSymbolAtLocation(first));
  const method = ts.isPropertyAccessExpression(callee) ? callee : undefined;
  const name = method?.name.text;
  if (name === 'bind') return evaluator.expression(method!.expression);
  if (name === 'freeze' && method!.expression.getText() === 'Object')
    return evaluator.expression(first);
  if (called.some(({ api }) => api?.name === 'inject') || (name === 'get' && isOpaque(called))) {
    const injected = instanceOf(evaluator.expression(first));
    return isOpaque(injected) && call.typeArguments
      ? evaluator.type(call.typeArguments[0])
      : injected;
  }
  return resultOf(called);
}

function objectValues(evaluator: Evaluator, { properties }: ts.ObjectLiteralExpression): Values {
  const { ts } = evaluator;
  const names = cached<readonly string[]>(
    () => [
      ...new Set(
        properties.flatMap((property) =>
          ts.isSpreadAssignment(property)
            ? evaluator.expression(property.expression).flatMap((each) => each.names?.() ?? [])
            : (evaluator.name(property.name) ?? []),
        ),
      ),
    ],
    [],
  );
  const index = cached(
    () => new Map(properties.map(({ name }, at) => [evaluator.name(name), at])),
    undefined,
  );
  const spreads = properties.flatMap((property, at) =>
    ts.isSpreadAssignment(property) ? [{ property, at }] : [],
  );
  const member = (name: string): Values | undefined => {
    const own = index()?.get(name) ?? -1;
    let found = own < 0 ? undefined : evaluator.declaration(properties[own]);
    for (const { property, at } of spreads) {
      if (at < own) continue;
      const sources = evaluator.expression(property.expression);
      const members = sources.flatMap((source) => {
        const each = source.member ? source.member(name) : UNKNOWN;
        return each ? [each] : [];
      });
      const isReplaced = members.length === sources.length && !members.some(isOpaque);
      if (members.length) found = anyOf(found && !isReplaced ? [found, ...members] : members);
    }
    return found;
  };
  return [{ names, member: cached(member, UNKNOWN) }];
}
