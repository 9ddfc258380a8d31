import { cached } from '../values/cached';
import { itemsOf, UNKNOWN, Values } from '../values/value';
import { Scope, valuesOf } from './expressions';
import { kindOf, Syntax } from './syntax';

/** The scope inside a node: `outer`, plus the names that a view or an arrow function declares. */
export function scopeInside(node: Syntax, outer: Scope): Scope {
  const parameters = node['parameters'] as Syntax[] | undefined;
  if (!isView(node) && !Array.isArray(parameters)) return outer;
  const locals = new Map<string, () => Values>();
  const find = cached((name) => locals.get(name)?.() ?? outer.local(name), UNKNOWN);
  const inner: Scope = { ...outer, local: find };
  const declare = (variable: unknown, values: () => Values = () => UNKNOWN): void => {
    if (variable) locals.set((variable as Syntax).name, values);
  };

  function declareAmong(children: readonly Syntax[] = []): void {
    for (const child of children) {
      if (kindOf(child) === 'visitLetDeclaration')
        declare(child, () => valuesOf(child.value, inner));
      child.references?.forEach((reference) => declare(reference));
      if (!isView(child)) declareAmong(child.children);
    }
  }

  parameters?.forEach((parameter) => declare(parameter));
  (node['contextVariables'] as Syntax[] | undefined)?.forEach((variable) => declare(variable));
  declare(node['item'], () => itemsOf(valuesOf(node.expression, outer)));
  declare(node['expressionAlias'], () => valuesOf(node.expression, outer));
  node.variables?.forEach((variable) =>
    declare(variable, () => variableValues(node, variable, outer)),
  );
  declareAmong(node.children);
  return inner;
}

function isView(node: Syntax): boolean {
  return !!node.children && kindOf(node) !== 'visitElement';
}

/** Follows `*ngFor="let key of keys"` and `*ngIf="key as alias"`. */
function variableValues({ templateAttrs }: Syntax, variable: Syntax, outer: Scope): Values {
  const bound = (input: string): Values => {
    const attribute = templateAttrs?.find(({ name }) => name === input);
    return attribute?.value ? valuesOf(attribute.value, outer) : UNKNOWN;
  };
  const field = String(variable.value);
  if (field === 'ngIf') return bound('ngIf');
  return field === '$implicit' ? itemsOf(bound('ngForOf')) : UNKNOWN;
}
