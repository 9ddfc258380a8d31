import type ts from 'typescript';
import { verdictOf } from '../facts/conditions';
import { isExactKey } from '../facts/literals';
import { isPure } from '../facts/purity';
import { declarationAt, isConst, isWrapper, unwrapped } from '../facts/syntax';
import { importedName, walk } from '../project/nodes';
import { Project } from '../project/project';

const MAX_DEPTH = 20;

export type Property = ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

/** What an expression is written as, behind any constants that name it. */
export function resolved(project: Project, expression: ts.Expression): ts.Expression {
  let node = unwrapped(project, expression);
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const value = heldBy(project, declarationAt(project, node));
    if (!value) break;
    node = unwrapped(project, value);
  }
  return node;
}

/** The value of a constant or of a default export. */
export function heldBy(project: Project, holder: ts.Node | undefined): ts.Expression | undefined {
  if (holder && project.ts.isExportAssignment(holder)) return holder.expression;
  return holder && isConst(project, holder) ? holder.initializer : undefined;
}

/** The node with the parentheses and type assertions around it. */
export function wrapped(project: Project, node: ts.Node): ts.Node {
  while (isWrapper(project, node.parent)) node = node.parent;
  return node;
}

export function propertyOf(
  { ts, evaluator }: Project,
  object: ts.Node | undefined,
  name: string,
): Property | undefined {
  if (!object || !ts.isObjectLiteralExpression(object)) return undefined;
  return object.properties.find(
    (each): each is Property =>
      (ts.isPropertyAssignment(each) || ts.isShorthandPropertyAssignment(each)) &&
      evaluator.name(each.name) === name,
  );
}

export function valueOf(property: Property): ts.Expression {
  return 'initializer' in property ? property.initializer : property.name;
}

/** The text that an expression or a property is sure to have. */
export function textOf(project: Project, node: ts.Expression | undefined): string | undefined {
  const values = node ? project.evaluator.expression(resolved(project, node)) : [];
  return values.length === 1 && isExactKey(project, node!) ? values[0].text : undefined;
}

/** What a condition gives, if the outcome settles it and nothing is lost by dropping it. */
export function verdictAt(project: Project, condition: ts.Expression): boolean | undefined {
  const values = project.evaluator.expression(resolved(project, condition));
  const verdict = verdictOf(values, project.outcome);
  const isSure =
    verdict !== undefined && isExactKey(project, condition) && isPure(project, condition);
  return isSure ? verdict : undefined;
}

/** The name of the export of Flagline's that `node` refers to. A static method gives `Class.method`. */
export function flaglineName(project: Project, node: ts.Node): string | undefined {
  const name = importedName(project, node, /^ngx-flagline(\/|$)/);
  if (name || !project.ts.isPropertyAccessExpression(node)) return name;
  const owner = flaglineName(project, node.expression);
  return owner && `${owner}.${node.name.text}`;
}

/** The calls, in these files, of the exports of Flagline's that have these names. */
export function callsOf(
  project: Project,
  sources: readonly ts.SourceFile[],
  ...names: string[]
): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  const words = names.map((name) => name.split('.').at(-1)!);
  for (const source of sources) {
    if (!words.some((word) => source.text.includes(word))) continue;
    walk(project, source, (node) => {
      if (!project.ts.isCallExpression(node)) return;
      if (names.includes(flaglineName(project, node.expression) ?? '')) calls.push(node);
    });
  }
  return calls;
}

/** The identifiers in its own file that refer to a declaration. */
export function referencesTo(project: Project, declaration: ts.NamedDeclaration): ts.Node[] {
  const name = declaration.name?.getText();
  const found: ts.Node[] = [];
  walk(project, declaration.getSourceFile(), (node) => {
    if (!project.ts.isMemberName(node) || node.text !== name || node === declaration.name) return;
    const { parent } = node;
    const isMember = project.ts.isPropertyAccessExpression(parent) && parent.name === node;
    const reference = isMember ? parent : node;
    if (declarationAt(project, reference) === declaration) found.push(reference);
  });
  return found;
}
