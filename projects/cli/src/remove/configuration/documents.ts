import type ts from 'typescript';
import { memberName, unwrapped } from '../facts/syntax';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { withoutItems } from './items';
import { propertyOf, referencesTo, resolved, textOf, valueOf, wrapped } from './literals';

/** Where a flag document names the flag. An item of a list has no value: it says "on". */
export interface Entry {
  readonly node: ts.Node;
  readonly value?: ts.Expression;
}

/** The flag's entries in a list of keys, a map with groups or environments, or a whole file. */
export function entriesIn(project: Project, document: ts.Expression): Entry[] {
  const { ts, evaluator } = project;
  const seen = new Set<ts.Node>();

  function search(written: ts.Expression, key: string): Entry[] {
    const node = resolved(project, written);
    if (seen.has(node)) return [];
    seen.add(node);
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((branch) => search(branch, key));
    if (ts.isArrayLiteralExpression(node)) {
      return node.elements.flatMap((item) => {
        if (ts.isSpreadElement(item)) return search(item.expression, key);
        return textOf(project, item) === key ? [{ node: item }] : [];
      });
    }
    if (!ts.isObjectLiteralExpression(node)) return [];
    return node.properties.flatMap((property): Entry[] => {
      if (ts.isSpreadAssignment(property)) return search(property.expression, key);
      const name = evaluator.name(property.name);
      const field = name === undefined ? undefined : propertyOf(project, node, name);
      if (!field) return [];
      const value = valueOf(field);
      if (name === key) return [{ node: field, value }];
      if (key.startsWith(`${name}.`)) return search(value, key.slice(name!.length + 1));
      if (key !== project.outcome.key) return [];
      if (name === 'environments')
        return valuesIn(project, value).flatMap((each) => search(each, key));
      return name === 'flags' ? search(value, key) : [];
    });
  }

  return search(document, project.outcome.key);
}

/** Whether another flag of the document requires this one, or code reads it from there. */
export function isReliedOn(project: Project, { node: entry }: Entry): boolean {
  const { ts, outcome } = project;
  let isRequired = false;
  walk(project, entry.parent, (node) => {
    const field = propertyOf(project, node, 'requires');
    const list = field && resolved(project, valueOf(field));
    const keys = list && ts.isArrayLiteralExpression(list) ? list.elements : [list];
    isRequired ||= keys.some((key) => textOf(project, key)?.replace(/^!/, '') === outcome.key);
  });
  const holder = wrapped(project, entry.parent).parent;
  const readers = ts.isVariableDeclaration(holder) ? referencesTo(project, holder) : [];
  return isRequired || readers.some(({ parent }) => memberName(project, parent) === outcome.key);
}

/** Deletes an entry, with the groups and the `defaults` or `allow` that it leaves empty. */
export function withoutEntry(project: Project, { node: entry }: Entry): Edit[] {
  const { ts, evaluator, outcome } = project;
  let gone = entry;
  for (;;) {
    const list = gone.parent as ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;
    const holder = wrapped(project, list).parent;
    const { length } = ts.isObjectLiteralExpression(list) ? list.properties : list.elements;
    const name = ts.isPropertyAssignment(holder) ? evaluator.name(holder.name) : undefined;
    const isGroup = !!name && `.${outcome.key}`.includes(`.${name}.`);
    if (length > 1) return withoutItems(project, [gone]);
    if (isGroup || name === 'defaults' || name === 'allow') gone = holder;
    else {
      const isLastArgument =
        ts.isCallExpression(holder) && unwrapped(project, holder.arguments.at(-1)!) === list;
      return withoutItems(project, [isLastArgument ? wrapped(project, list) : gone]);
    }
  }
}

function valuesIn(project: Project, object: ts.Expression): ts.Expression[] {
  const { ts } = project;
  const node = resolved(project, object);
  return ts.isObjectLiteralExpression(node)
    ? node.properties.filter(ts.isPropertyAssignment).map(valueOf)
    : [];
}
