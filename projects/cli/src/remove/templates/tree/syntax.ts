import { kindOf, partsOf, Syntax } from '../../../scan/templates/syntax';
import { Range } from '../../text/layout';

/** Such as `Binary` or `IfBlock`. */
export function nameOfKind(node: Syntax): string {
  return kindOf(node)?.slice('visit'.length) ?? '';
}

export function child(node: Syntax, field: string): Syntax {
  return node[field] as Syntax;
}

export function listIn(node: Syntax, field: string): readonly Syntax[] {
  return (node[field] as Syntax[] | undefined) ?? [];
}

/** A span of markup, which unlike that of an expression has lines and columns. */
export function spanIn(node: Syntax, field = 'sourceSpan'): Range | undefined {
  const span = node[field] as Record<'start' | 'end', { offset: number }> | null | undefined;
  return span ? { start: span.start.offset, end: span.end.offset } : undefined;
}

/** An expression without its parentheses and its `!` assertions. */
export function bare(node: Syntax): Syntax {
  const kind = nameOfKind(node);
  if (kind === 'ASTWithSource') return bare(node.ast);
  const isWrapper = kind === 'ParenthesizedExpression' || kind === 'NonNullAssert';
  return isWrapper ? bare(node.expression) : node;
}

/** The expressions directly inside one, in the order in which they are written. */
export function operandsOf(node: Syntax): Syntax[] {
  // A unary minus also holds the subtraction that it once was.
  if (nameOfKind(node) === 'Unary') return [child(node, 'expr')];
  return partsOf(node)
    .flat()
    .filter((each) => typeof each === 'object' && !/^$|Receiver$/.test(nameOfKind(each)))
    .sort((a, b) => a.sourceSpan.start - b.sourceSpan.start);
}

export function isMemberRead(node: Syntax): boolean {
  return /^(Safe)?PropertyRead$/.test(nameOfKind(node));
}

export function isCall(node: Syntax): boolean {
  return /^(Safe)?Call$/.test(nameOfKind(node));
}

/** The name, if the expression is nothing but a name. */
export function bareName(node: Syntax): string | undefined {
  const isBare = isMemberRead(node) && nameOfKind(node.receiver) === 'ImplicitReceiver';
  return isBare ? node.name : undefined;
}
