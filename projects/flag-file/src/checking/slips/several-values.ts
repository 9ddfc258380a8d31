import { Tree } from '../../expressions/tree';
import { writeValue } from '../../expressions/write-conditions';
import { isSearch, shown, slip, soughtBy, textIn, withValues } from './slip';

/** Items of one shape are a list. `Acme, Inc.` and `Portland, OR` are not. */
const ITEM_SHAPES: readonly RegExp[] = [
  /^[A-Z][A-Z\d_]+$/,
  /^[a-z@][a-z\d@._-]+$/,
  /^[a-z]{2}[-_][A-Z]{2}$/,
];

/** Several values where one is compared: `=== ['a', 'b']`, `=== 'a, b'`, `=== ('a' || 'b')`. */
export function* severalValues(part: Tree): Iterable<string> {
  const sought = soughtBy(part);
  const crowded = sought.find((value) => valuesIn(value));
  if (crowded) {
    const values = sought.flatMap((value) => valuesIn(value) ?? [value.text]);
    const effect =
      crowded.kind === 'or' || crowded.kind === 'and'
        ? 'gives only one of its values'
        : 'is compared as a whole, not item by item';
    yield slip(`${shown(crowded.text)} ${effect}`, withValues(part, values)!);
  } else if (isSearch(part) && part.values.length > 1 && part.values.every(textIn)) {
    const values = part.values.map(({ text }) => text);
    yield slip(`${shown(part.text)} looks only for its first value`, withValues(part, values)!);
  }
}

function valuesIn(tree: Tree): string[] | undefined {
  if (tree.kind === 'list') return tree.items.map(({ text }) => text);
  if (tree.kind === 'or' || tree.kind === 'and')
    return tree.operands.every(({ kind }) => kind === 'literal')
      ? tree.operands.map(({ text }) => text)
      : undefined;
  // One bar is no separator: ids such as `auth0|abc` have it.
  const items = (textIn(tree) ?? '').split(/[,;]|\|\|| or /).map((item) => item.trim());
  const isList =
    items.length > 1 && ITEM_SHAPES.some((shape) => items.every((item) => shape.test(item)));
  return isList ? items.map(writeValue) : undefined;
}
