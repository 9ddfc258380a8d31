import { Tree } from '../../expressions/tree';
import { equalityOf, shown, slip } from './slip';

const ORDERING = /^[<>]=?$/;

/** Operators that bind in another order than they read. */
export function* wrongGrouping(part: Tree): Iterable<string> {
  if (part.kind === 'or') yield* looseAlternative(part.operands);
  if (part.kind !== 'binary') return;
  const { left, operator, right, text } = part;
  const isEquality = !!equalityOf(part);
  if (left.isBracketed || !(isEquality || ORDERING.test(operator))) return;
  // `a > 1 === true` and `!a === !b` compare truths on purpose.
  if (/^(true$|false$|!)/.test(right.text)) return;

  if (left.kind === 'binary' && (isEquality ? equalityOf(left) : ORDERING.test(left.operator))) {
    const meaning =
      isEquality && left.right.kind === 'literal'
        ? `${left.text} ${operator.startsWith('!') ? '&&' : '||'} ${left.left.text} ${operator} ${right.text}`
        : `${left.text} && ${left.right.text} ${operator} ${right.text}`;
    yield slip(`${shown(text)} compares true or false with ${shown(right.text)}`, meaning);
  } else if (left.kind === 'prefix' && left.operator === '!' && right.kind === 'literal') {
    yield slip(
      `in ${shown(text)}, the ! applies before the comparison`,
      `!(${left.operand.text} ${operator} ${right.text})`,
    );
  }
}

/** `country === 'DE' || country === 'AT' && plan === 'pro'` lets in all of DE. */
function* looseAlternative(operands: readonly Tree[]): Iterable<string> {
  const joined = operands.filter(({ kind }) => kind === 'and');
  const [all] = joined;
  if (joined.length !== 1 || all.kind !== 'and' || all.isBracketed) return;
  const alternatives = operands.filter((operand) => operand !== all);
  const neighbour = all === operands[0] ? all.operands.at(-1)! : all.operands[0];
  const subject = subjectOf(neighbour);
  if (!subject || alternatives.some((each) => subjectOf(each) !== subject)) return;
  const either = operands.map((each) => (each === all ? neighbour : each).text).join(' || ');
  const meaning = all.operands.map((each) =>
    each === neighbour ? `(${either})` : bracketed(each),
  );
  yield `${slip(`&& applies before ||, so ${shown(alternatives[0].text)} is enough by itself`, meaning.join(' && '))} If not, put brackets around the && part.`;
}

function subjectOf(tree: Tree): string | undefined {
  const equality = equalityOf(tree);
  return equality && !equality.isNegated ? equality.subject.text : undefined;
}

function bracketed({ text, isBracketed }: Tree): string {
  return isBracketed ? `(${text})` : text;
}
