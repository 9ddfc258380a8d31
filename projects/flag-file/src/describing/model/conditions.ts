import { Comparison, isNegative } from '../../expressions/comparison';
import { parseExpression } from '../../expressions/parse';
import { readComparison } from '../../expressions/read-conditions';
import { operandsOf } from '../../expressions/tree';

/** One of the parts of an expression that `&&` joins. */
export interface Condition {
  readonly text: string;
  readonly comparison?: Comparison;
}

const MOST_REMEMBERED = 1000;

/** Many flags share a segment, and one flag's expression is asked for several times in a row. */
const parsed = new Map<string, readonly Condition[]>();

/** The parts of a valid expression. */
export function conditionsIn(source: string): readonly Condition[] {
  if (!parsed.has(source)) {
    if (parsed.size === MOST_REMEMBERED) parsed.clear();
    const conditions = operandsOf(parseExpression(source)!, 'and')
      .filter(({ text }) => text !== 'true')
      .map((tree) => ({ text: tree.text, comparison: readComparison(tree) }));
    parsed.set(source, conditions);
  }
  return parsed.get(source)!;
}

/** True only if everyone who meets `narrow` is sure to meet `wide`. */
export function implies(narrow: Condition, wide: Condition): boolean {
  if (narrow.text === wide.text) return true;
  const [a, b] = [narrow.comparison, wide.comparison];
  if (!a || a.attribute !== b?.attribute || a.operator !== b.operator) return false;
  const [fewer, more] = isNegative(a.operator) ? [b.values, a.values] : [a.values, b.values];
  const listed = new Set(more);
  if (fewer.every((value) => listed.has(value))) return true;
  const [bound, wideBound] = [a, b].map(({ values: [value, other] }) =>
    typeof value === 'number' && other === undefined ? value : NaN,
  );
  if (a.operator === 'atLeast' || a.operator === 'greaterThan') return bound > wideBound;
  return (a.operator === 'atMost' || a.operator === 'lessThan') && bound < wideBound;
}
