import type ts from 'typescript';
import { valuesOf } from '../../../scan/templates/expressions';
import { Syntax } from '../../../scan/templates/syntax';
import { UNKNOWN, Values } from '../../../scan/values/value';
import { isExactKey } from '../../facts/literals';
import { isSettled } from '../../facts/writes';
import { Context } from '../context';
import { Local, lookUp, Part } from '../tree/part';
import { bare, bareName, isMemberRead, nameOfKind, operandsOf } from '../tree/syntax';

/** Where an expression stands. */
export interface Site extends Context {
  readonly part: Part;
}

export function localAt({ tree, part }: Site, name: string | undefined): Local | undefined {
  const local = name === undefined ? undefined : lookUp(tree.locals, name, part.view);
  // A `@let` cannot read itself or a later one, so following them comes to an end.
  const isAhead = local?.kind === 'let' && local.part.start >= part.start;
  return isAhead ? { ...local, kind: 'reference' } : local;
}

/** What the scan takes an expression for. */
export function valuesAt(site: Site, node: Syntax): Values {
  return valuesOf(node, {
    component: site.component,
    local: (name) => {
      const local = localAt(site, name);
      if (local?.kind !== 'let') return local && UNKNOWN;
      return valuesAt({ ...site, part: local.part }, local.syntax.value);
    },
    placeOf: ({ sourceSpan: { start, end } }) => ({
      source: { fileName: '', text: site.tree.text },
      offset: start,
      end,
    }),
  });
}

/** The one class member that an expression reads, whichever class shows the template. */
export function memberAt(site: Site, node: Syntax): ts.Node | undefined {
  if (!isMemberRead(node) || localAt(site, bareName(node))) return undefined;
  const members = valuesAt(site, node.receiver).map((each) => each.declarationOf?.(node.name));
  return members.every((each) => each === members[0]) ? members[0] : undefined;
}

/** Whether the scan's value for an expression is all that it can be. It overlooks null and overrides. */
export function isExact(site: Site, wrapped: Syntax): boolean {
  const { project } = site;
  const node = bare(wrapped);
  const kind = nameOfKind(node);
  if (kind === 'Conditional' || (kind === 'Binary' && node['operation'] !== '+')) return false;
  const local = localAt(site, bareName(node));
  if (local?.kind === 'let') return isExact({ ...site, part: local.part }, local.syntax.value);
  const member = memberAt(site, node);
  if (member && project.ts.isClassElement(member)) {
    const { initializer } = member as ts.PropertyDeclaration;
    if (!isSettled(project, member) || !initializer || !isExactKey(project, initializer))
      return false;
  }
  return operandsOf(node).every((each) => isExact(site, each));
}

/** The value of a literal, or of a name for a text. */
export function constantAt(site: Site, wrapped: Syntax): { readonly value: unknown } | undefined {
  const node = bare(wrapped);
  if (nameOfKind(node) === 'LiteralPrimitive') return { value: node.value };
  const [only, ...others] = isMemberRead(node) ? valuesAt(site, node) : [];
  // The scan holds a number as text too.
  const isText = only?.text !== undefined && !others.length && Number.isNaN(Number(only.text));
  return isText && isExact(site, node) ? { value: only.text } : undefined;
}
