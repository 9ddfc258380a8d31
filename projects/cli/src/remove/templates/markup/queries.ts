import type ts from 'typescript';
import { declarationAt } from '../../facts/syntax';
import { walk } from '../../project/nodes';
import { Context } from '../context';

/** A view query, such as `@ViewChild('name')` or `viewChildren(Row)`. */
export interface Query {
  readonly call: ts.CallExpression;
  /** The references that it looks for. None if it looks for a class. */
  readonly names: readonly string[];
  readonly isStatic: boolean;
}

const QUERY = /\b[vV]iewChild(ren|\.required)?\b/;

/** Those of the classes that show a template, and of their base classes. */
export function viewQueriesOf({ project, owners }: Context): Query[] {
  const { ts, evaluator } = project;
  const classes = new Set<ts.ClassDeclaration>(owners);
  const queries: Query[] = [];
  for (const owner of classes) {
    const extended = owner.heritageClauses?.[0].types[0].expression;
    const base = extended && declarationAt(project, extended);
    if (base && ts.isClassDeclaration(base)) classes.add(base);
    if (!QUERY.test(owner.getText())) continue;
    walk(project, owner, (call) => {
      if (!ts.isCallExpression(call) || !call.arguments.length) return;
      if (!QUERY.test(call.expression.getText())) return;
      const [locator, options] = call.arguments;
      const texts = evaluator.expression(locator).flatMap(({ text }) => text ?? []);
      const names = texts.flatMap((text) => text.split(/\s*,\s*/));
      queries.push({ call, names, isStatic: /\bstatic:\s*true/.test(options?.getText() ?? '') });
    });
  }
  return queries;
}

/** Whether a query for a class may find something in this markup. */
export function mayFindClass(
  { project }: Context,
  { call, names }: Query,
  markup: string,
): boolean {
  if (names.length) return false;
  const target = declarationAt(project, call.arguments[0]);
  const selector = target && /\bselector:\s*['"`]([^'"`]+)/.exec(target.getText())?.[1];
  return selector?.match(/[\w-]+/g)?.some((name) => markup.includes(name)) ?? markup.includes('<');
}
