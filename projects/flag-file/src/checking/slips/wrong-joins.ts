import { Comparison } from '../../expressions/comparison';
import { readComparison, valueOf } from '../../expressions/read-conditions';
import { pathOf, Tree } from '../../expressions/tree';
import { writeValue } from '../../expressions/write-conditions';
import { equalityOf, shown, slip } from './slip';

interface Test {
  readonly tree: Tree;
  readonly comparison: Comparison;
}

/** `||` for `&&`, or the other way round, which makes two tests of an attribute always or never hold. */
export function* wrongJoins(part: Tree): Iterable<string> {
  if (part.kind !== 'and' && part.kind !== 'or') return;
  const latest = new Map<string, Test>();
  for (const tree of part.operands) {
    const comparison = readLoosely(tree);
    if (!comparison) continue;
    const earlier = latest.get(comparison.attribute);
    latest.set(comparison.attribute, { tree, comparison });
    const meaning = earlier && likelyMeaning(part.kind, earlier, { tree, comparison });
    if (!meaning) continue;
    yield part.kind === 'and'
      ? slip(`${shown(`${earlier.tree.text} && ${tree.text}`)} holds for nobody`, meaning)
      : slip(`${shown(`${earlier.tree.text} || ${tree.text}`)} holds for every value`, meaning);
    return;
  }
}

/** `==` and `?.` make no difference to this mistake. */
function readLoosely(tree: Tree): Comparison | undefined {
  const equality = equalityOf(tree);
  if (!equality) return readComparison(tree);
  const { subject, value, isNegated } = equality;
  const attribute = pathOf(subject) ?? (subject.kind === 'method' ? subject.text : undefined);
  const literal = valueOf(value);
  return attribute && literal !== undefined
    ? { attribute, operator: isNegated ? 'isNot' : 'is', values: [literal] }
    : undefined;
}

function likelyMeaning(kind: 'and' | 'or', first: Test, second: Test): string | undefined {
  const [a, b] = [first.comparison, second.comparison];
  const operator = kind === 'and' ? 'is' : 'isNot';
  if (a.operator === operator && b.operator === operator) {
    const taken = new Set(a.values.map(String));
    const isApart = !b.values.some((value) => taken.has(`${value}`));
    if (!isApart) return undefined;
    const values = [...a.values, ...b.values].map(writeValue);
    return `${kind === 'and' ? '' : '!'}[${values.join(', ')}].includes(${a.attribute})`;
  }
  const lowest = boundOf([a, b], 'greaterThan', 'atLeast');
  const highest = boundOf([a, b], 'lessThan', 'atMost');
  const isWrong = kind === 'and' ? lowest > highest : lowest < highest;
  return isWrong
    ? `${first.tree.text} ${kind === 'and' ? '||' : '&&'} ${second.tree.text}`
    : undefined;
}

/** NaN unless one of the comparisons has such an operator and one number. */
function boundOf(comparisons: readonly Comparison[], ...operators: string[]): number {
  const values = comparisons.find(({ operator }) => operators.includes(operator))?.values;
  return values?.length === 1 && typeof values[0] === 'number' ? values[0] : NaN;
}
