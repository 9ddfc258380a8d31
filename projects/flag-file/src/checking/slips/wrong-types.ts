import { pathOf, Tree } from '../../expressions/tree';
import { writeValue } from '../../expressions/write-conditions';
import { equalityOf, isSearch, shown, slip, soughtBy, textIn } from './slip';

/** A comparison with a value of a kind that it cannot match, or cannot put in order. */
export function* wrongTypes(part: Tree): Iterable<string> {
  yield* wrongLetterCase(part);
  if (part.kind === 'call' && part.name === 'semver') {
    const cut = part.values.find(({ text }) => /^\d+\.\d*[1-9]0+$/.test(text));
    if (cut) yield slip(`${shown(cut.text)} is the number ${Number(cut.text)}`, `'${cut.text}'`);
  }
  if (part.kind !== 'binary' || !/^([<>]=?|[=!]==?)$/.test(part.operator)) return;
  const { left, operator, right, text } = part;
  const equality = equalityOf(part);
  const day = [left, right].find((side) => /^\d{4}-\d\d?-\d\d?$/.test(side.text));
  if (day) {
    const padded = day.text.replace(/-(\d)\b/g, '-0$1');
    yield slip(
      `${shown(day.text)} has no quotes, so it is a subtraction and not a date`,
      text.replace(day.text, `'${padded}'`),
    );
  } else if (!equality && /^v?\d+\.\d+\.\d+$/.test(textIn(right) ?? '')) {
    yield slip(
      `${shown(text)} compares text, in which 1.10.0 comes before 1.9.0`,
      `semver(${left.text}, ${right.text}) ${operator} 0`,
    );
  } else if (
    equality?.operator.length === 3 &&
    pathOf(equality.subject) === 'user.groups' &&
    textIn(equality.value)
  ) {
    yield slip(
      '`user.groups` is a list, which never equals a name',
      `${equality.isNegated ? '!' : ''}${equality.subject.text}.includes(${equality.value.text})`,
    );
  }
}

function* wrongLetterCase(part: Tree): Iterable<string> {
  const subject = isSearch(part)
    ? part.owner.kind === 'list'
      ? part.values[0]
      : part.owner
    : equalityOf(part)?.subject;
  if (subject?.kind !== 'method') return;
  const { name } = subject;
  if (name !== 'toLowerCase' && name !== 'toUpperCase') return;
  for (const value of soughtBy(part)) {
    const text = textIn(value);
    if (text !== undefined && text !== text[name]())
      yield slip(`after ${name}(), nothing matches ${shown(value.text)}`, writeValue(text[name]()));
  }
}
