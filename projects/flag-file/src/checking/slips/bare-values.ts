import { Tree } from '../../expressions/tree';
import { CAPITALS, isConstant, shown, slip, soughtBy, textIn, withValues } from './slip';

/**
 * Values that stand where a condition should, as in `user.country === 'DE' || 'AT'`. It follows only
 * the parts that count as true or false, since `(user.plan || 'free') === 'pro'` is sound.
 */
export function* bareValues(condition: Tree): Iterable<string> {
  switch (condition.kind) {
    case 'and':
    case 'or':
      yield* bareOperands(condition.kind, condition.operands);
      yield* bareCodes(condition.operands);
      for (const operand of condition.operands)
        if (!isConstant(operand)) yield* bareValues(operand);
      return;
    case 'prefix':
      if (condition.operator === '!') yield* bareValues(condition.operand);
      return;
    case 'choice':
      yield* bareValues(condition.test);
      return;
    case 'call':
      if (condition.name === 'semver')
        yield slip(
          `${shown(condition.text)} holds for every version but that one`,
          `${condition.text} >= 0`,
        );
      return;
    default:
      if (condition.kind === 'list' || textIn(condition))
        yield `${shown(condition.text)} is a value and not a condition, so it always counts as true. Compare an attribute with it, or take the quotes off a condition.`;
  }
}

function* bareOperands(kind: 'and' | 'or', operands: readonly Tree[]): Iterable<string> {
  const first = operands.findIndex((operand) => isBare(operand, kind));
  if (first < 0) return;
  const bare = operands[first];
  const isTrue = bare.kind !== 'literal' || !!bare.value;
  const effect = !isTrue
    ? 'never holds'
    : kind === 'or'
      ? 'always holds, so everyone passes'
      : 'always holds, so it limits nobody';
  const cause = `${shown(bare.text)} stands alone beside ${kind === 'or' ? '||' : '&&'} and ${effect}`;
  const comparison = operands[first ? first - 1 : operands.findIndex((each) => !isConstant(each))];
  const sought = comparison ? soughtBy(comparison) : [];
  const further = operands.slice(first).filter((operand) => isBare(operand, kind));
  const meaning =
    sought.length && bare.text !== 'true'
      ? withValues(
          comparison,
          [...sought, ...further].map(({ text }) => text),
        )
      : undefined;
  yield meaning ? slip(cause, meaning) : `${cause}. Compare an attribute with it, or remove it.`;
}

/** `user.country === 'DE' || AT`, where the quotes are missing too. */
function* bareCodes([comparison, ...others]: readonly Tree[]): Iterable<string> {
  const sought = soughtBy(comparison).map(({ text }) => text);
  const codes = others.map(({ text }) => text).filter((text) => CAPITALS.test(text));
  if (!codes.length || !sought.some((text) => CAPITALS.test(text.replace(/['"]/g, '')))) return;
  const values = [...sought, ...codes].map((text) => (CAPITALS.test(text) ? `'${text}'` : text));
  yield slip(
    `${shown(codes[0])} stands alone with no quotes, so it is read as an attribute`,
    withValues(comparison, values)!,
  );
}

/** `false &&` and `true &&` are ways to park a rule or to start a list, and let nobody more in. */
function isBare(operand: Tree, kind: 'and' | 'or'): boolean {
  if (operand.kind === 'literal' && typeof operand.value === 'boolean')
    return kind === 'or' && operand.value;
  return isConstant(operand);
}
