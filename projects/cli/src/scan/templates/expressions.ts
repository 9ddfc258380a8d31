import { Place } from '../place';
import { binaryValues } from '../values/expressions';
import {
  anyOf,
  elementOf,
  itemsOf,
  joined,
  list,
  memberOf,
  resultOf,
  UNKNOWN,
  Values,
} from '../values/value';
import { kindOf, Syntax } from './syntax';

/** What the names in a part of a template stand for. */
export interface Scope {
  readonly component: Values;
  readonly local: (name: string) => Values | undefined;
  readonly placeOf: (expression: Syntax) => Place;
}

export function valuesOf(node: Syntax, scope: Scope): Values {
  const of = (part: unknown): Values => valuesOf(part as Syntax, scope);
  switch (kindOf(node)) {
    case 'visitASTWithSource':
      return of(node.ast);
    case 'visitParenthesizedExpression':
    case 'visitNonNullAssert':
      return of(node.expression);
    case 'visitLiteralPrimitive':
      if (node.value == null) return [];
      return typeof node.value === 'boolean'
        ? UNKNOWN
        : [{ text: String(node.value), origin: scope.placeOf(node) }];
    case 'visitImplicitReceiver':
    case 'visitThisReceiver':
      return scope.component;
    case 'visitPropertyRead':
    case 'visitSafePropertyRead':
      return (isBareName(node) && scope.local(node.name)) || memberOf(of(node.receiver), node.name);
    case 'visitKeyedRead':
    case 'visitSafeKeyedRead':
      return elementOf(of(node.receiver), of(node['key']));
    case 'visitCall':
    case 'visitSafeCall':
      return node.receiver.name === '$any' && node.args.length
        ? of(node.args[0])
        : resultOf(of(node.receiver));
    case 'visitConditional':
      return anyOf([of(node['trueExp']), of(node['falseExp'])]);
    case 'visitBinary':
      return binaryValues(
        node['operation'] as string,
        () => of(node['left']),
        () => of(node['right']),
      );
    case 'visitSpreadElement':
      return itemsOf(of(node.expression));
    case 'visitLiteralArray': {
      const items = (node['expressions'] as Syntax[]).map(of);
      return list(() => items);
    }
    case 'visitLiteralMap': {
      const members = (node['values'] as Syntax[]).map(of);
      const names = (node['keys'] as Syntax[]).map(({ key }) => key);
      return [{ member: (name) => members[names.lastIndexOf(name)] }];
    }
    case 'visitInterpolation':
      return woven(node['strings'] as string[], (node['expressions'] as Syntax[]).map(of));
    case 'visitTemplateLiteral':
      return woven(
        (node['elements'] as Syntax[]).map(({ text }) => text as string),
        (node['expressions'] as Syntax[]).map(of),
      );
    default:
      return UNKNOWN;
  }
}

function isBareName({ receiver }: Syntax): boolean {
  return kindOf(receiver) === 'visitImplicitReceiver';
}

function woven(texts: readonly string[], between: readonly Values[]): Values {
  return joined(texts.flatMap((text, index) => [[{ text }], ...between.slice(index, index + 1)]));
}
