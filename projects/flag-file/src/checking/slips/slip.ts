import { Tree } from '../../expressions/tree';

const MAX_SHOWN = 120;

/** A code such as `DE`, which is hardly ever an attribute's name. */
export const CAPITALS = /^\p{Lu}[\p{Lu}\d_]*$/u;

/** A piece of an expression, as a message quotes it. */
export function shown(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return `\`${line.length > MAX_SHOWN ? `${line.slice(0, MAX_SHOWN)}…` : line}\``;
}

export function slip(cause: string, meaning: string): string {
  return `${cause}. Did you mean ${shown(meaning)}?`;
}

/** An equality, with the side that is a literal or a list as `value`. */
export interface Equality {
  readonly subject: Tree;
  readonly value: Tree;
  readonly operator: string;
  readonly isNegated: boolean;
}

export function equalityOf(tree: Tree): Equality | undefined {
  if (tree.kind !== 'binary' || !/^[=!]==?$/.test(tree.operator)) return undefined;
  const { left, right, operator } = tree;
  const [subject, value] = isConstant(left) ? [right, left] : [left, right];
  return { subject, value, operator, isNegated: operator.startsWith('!') };
}

export function isConstant({ kind }: Tree): boolean {
  return kind === 'literal' || kind === 'list';
}

export function textIn(tree: Tree): string | undefined {
  return tree.kind === 'literal' && typeof tree.value === 'string' ? tree.value : undefined;
}

/** Whether it is one of the methods that look for their argument in their owner. */
export function isSearch(tree: Tree): tree is Tree & { kind: 'method' } {
  return (
    tree.kind === 'method' &&
    ['includes', 'startsWith', 'endsWith'].includes(tree.name) &&
    tree.values.length > 0
  );
}

/** The right way to write `comparison` for several values, if it takes a value. */
export function withValues(comparison: Tree, values: readonly string[]): string | undefined {
  const oneOf = (subject: Tree): string => `[${values.join(', ')}].includes(${subject.text})`;
  const equality = equalityOf(comparison);
  if (equality) return `${equality.isNegated ? '!' : ''}${oneOf(equality.subject)}`;
  if (!isSearch(comparison)) return undefined;
  const { owner, name } = comparison;
  return owner.kind === 'list'
    ? oneOf(comparison.values[0])
    : values.map((value) => `${owner.text}.${name}(${value})`).join(' || ');
}

/** The values that an equality or a search looks for. */
export function soughtBy(comparison: Tree): readonly Tree[] {
  const equality = equalityOf(comparison);
  if (equality) return [equality.value];
  if (!isSearch(comparison)) return [];
  return comparison.owner.kind === 'list' ? comparison.owner.items : [comparison.values[0]];
}
