import { Comparison, isNegative } from '../../expressions/comparison';
import { parseExpression } from '../../expressions/parse';
import { readComparison } from '../../expressions/read-conditions';
import { operandsOf } from '../../expressions/tree';

/** One of the parts of an expression that `&&` joins. */
export interface Condition {
  readonly text: string;
  readonly comparison?: Comparison;
}

const parsed = new WeakMap<object, Map<string, readonly Condition[]>>();

/** The parts of a valid expression. They are remembered for as long as `holder`, which has it. */
export function conditionsIn(holder: object, source: string): readonly Condition[] {
  const bySource = parsed.get(holder) ?? new Map<string, readonly Condition[]>();
  if (!bySource.has(source)) {
    const conditions = operandsOf(parseExpression(source)!, 'and')
      .filter(({ text }) => text !== 'true')
      .map((tree) => ({ text: tree.text, comparison: readComparison(tree) }));
    parsed.set(holder, bySource.set(source, conditions));
  }
  return bySource.get(source)!;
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
