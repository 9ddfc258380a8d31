/**
 * A node of a template or of one of its expressions. Angular's classes for these change between
 * versions, so the scan goes by shape, and each field is present only on the kinds that have it.
 */
export interface Syntax {
  readonly name: string;
  readonly value: Syntax;
  readonly sourceSpan: { readonly start: number; readonly end: number };
  readonly receiver: Syntax;
  readonly args: readonly Syntax[];
  readonly ast: Syntax;
  readonly exp: Syntax;
  readonly expression: Syntax;
  readonly children?: readonly Syntax[];
  readonly variables?: readonly Syntax[];
  readonly references?: readonly Syntax[];
  readonly templateAttrs?: readonly Syntax[];
  readonly [field: string]: unknown;
}

const NAMING_VISITOR = new Proxy({}, { get: (_, method) => () => method });

/** The visitor method that a node asks for, such as `visitPipe`. Those names outlive the classes. */
export function kindOf(node: Syntax): string | undefined {
  return typeof node['visit'] === 'function' ? node['visit'](NAMING_VISITOR) : undefined;
}

/** Everything below a node, whatever fields a version of Angular keeps it in. */
export function partsOf(node: Syntax): Syntax[] {
  const parts: Syntax[] = [];
  for (const field in node) {
    const part = node[field];
    if (part && typeof part === 'object' && field !== 'i18n' && !/span$/i.test(field))
      parts.push(part as Syntax);
  }
  return parts;
}
