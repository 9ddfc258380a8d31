import { Comparison, isNegative, Operator, Value } from './comparison';
import { parseExpression } from './parse';
import { operandsOf, pathOf, Tree } from './tree';

type Operators = ReadonlyMap<string, Operator>;

// `==` is absent, since it also matches values of other types.
const SYMBOLS: Operators = new Map([
  ['===', 'is'],
  ['!==', 'isNot'],
  ['<', 'lessThan'],
  ['<=', 'atMost'],
  ['>', 'greaterThan'],
  ['>=', 'atLeast'],
]);
const VERSION_SYMBOLS: Operators = new Map([
  ['>=', 'versionAtLeast'],
  ['<', 'versionBelow'],
]);
const METHODS: Operators = new Map([
  ['includes', 'contains'],
  ['startsWith', 'startsWith'],
  ['endsWith', 'endsWith'],
]);
const NEGATIONS: Operators = new Map([
  ['is', 'isNot'],
  ['contains', 'doesNotContain'],
]);
const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** The comparisons that must all hold. Undefined unless writing them back means exactly the same. */
export function readConditions(source: string): Comparison[] | undefined {
  const tree = parseExpression(source);
  if (!tree) return undefined;
  if (tree.kind === 'literal' && tree.value === true) return [];
  const comparisons = operandsOf(tree, 'and').map(readComparison);
  return comparisons.every((each) => !!each) ? comparisons : undefined;
}

export function readComparison(tree: Tree): Comparison | undefined {
  const comparison = readSpelling(tree);
  // With no user, `user?.plan !== 'pro'` holds and `user.plan !== 'pro'` does not.
  return comparison && isNegative(comparison.operator) && hasOptionalStep(tree)
    ? undefined
    : comparison;
}

function hasOptionalStep({ text }: Tree): boolean {
  return text.replace(/'(?:\\.|[^\\'])*'|"(?:\\.|[^\\"])*"/g, '').includes('?.');
}

function readSpelling(tree: Tree): Comparison | undefined {
  switch (tree.kind) {
    case 'binary': {
      const { left, operator, right } = tree;
      return left.kind === 'literal'
        ? readBinary(right, MIRRORED[operator] ?? operator, left)
        : readBinary(left, operator, right);
    }
    case 'method':
      if (tree.values.length !== 1) return undefined;
      return tree.owner.kind === 'list' && tree.name === 'includes'
        ? comparisonOf(tree.values[0], 'is', tree.owner.items)
        : comparisonOf(tree.owner, METHODS.get(tree.name), tree.values);
    case 'prefix':
      return tree.operator === '!' ? negated(readSpelling(tree.operand)) : undefined;
    case 'or':
      return anyOf(tree.operands.map(readSpelling));
    default:
      return undefined;
  }
}

function readBinary(left: Tree, symbol: string, right: Tree): Comparison | undefined {
  if (left.kind !== 'call') return comparisonOf(left, SYMBOLS.get(symbol), [right]);
  return left.name === 'semver' && left.values.length === 2 && valueOf(right) === 0
    ? comparisonOf(left.values[0], VERSION_SYMBOLS.get(symbol), [left.values[1]])
    : undefined;
}

function negated(comparison: Comparison | undefined): Comparison | undefined {
  const operator = comparison && NEGATIONS.get(comparison.operator);
  return operator && { ...comparison, operator };
}

function anyOf(alternatives: readonly (Comparison | undefined)[]): Comparison | undefined {
  const [first] = alternatives;
  if (!first || isNegative(first.operator)) return undefined;
  const isAlike = (each: Comparison | undefined): each is Comparison =>
    each?.attribute === first.attribute && each.operator === first.operator;
  return alternatives.every(isAlike)
    ? { ...first, values: alternatives.flatMap(({ values }) => values) }
    : undefined;
}

function comparisonOf(
  subject: Tree,
  operator: Operator | undefined,
  literals: readonly Tree[],
): Comparison | undefined {
  const attribute = pathOf(subject);
  const values = literals.map(valueOf);
  return attribute && operator && values.length && values.every((value) => value !== undefined)
    ? { attribute, operator, values }
    : undefined;
}

export function valueOf(tree: Tree): Value | undefined {
  if (tree.kind !== 'literal') return undefined;
  const { value, text } = tree;
  // Core keeps every digit of a long integer, and a number here would not.
  const isRounded =
    typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && `${value}` !== text;
  return isRounded ? undefined : (value ?? undefined);
}
