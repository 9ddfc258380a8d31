import type ts from 'typescript';
import { declarationAt, flagMethod, hasModifier } from '../facts/syntax';
import { Pass } from '../pass';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { asPattern } from '../text/pattern';
import { replacement, withoutItems } from './items';
import { flaglineName, propertyOf, referencesTo, verdictAt, wrapped } from './literals';

/** Drops the key from a list or an `any` that it does not settle. */
export const simplifyConditions: Pass = (project, edits) => {
  const { ts } = project;
  for (const source of project.sources) {
    walk(project, source, (node) => {
      if (!ts.isArrayLiteralExpression(node) || node.elements.length < 2) return;
      const holder = wrapped(project, node).parent;
      const isAny = propertyOf(project, holder.parent, 'any') === holder;
      const condition = isAny ? (holder.parent as ts.Expression) : node;
      if (!isCondition(project, condition) || verdictAt(project, condition) !== undefined) return;
      const neutral = node.elements.filter((part) => verdictAt(project, part) === !isAny);
      if (neutral.length) edits.change(source, ...without(project, condition, node, neutral));
    });
  }
};

function without(
  project: Project,
  condition: ts.Expression,
  list: ts.ArrayLiteralExpression,
  neutral: readonly ts.Expression[],
): Edit[] {
  const { ts } = project;
  const [only, ...others] = list.elements.filter((part) => !neutral.includes(part));
  const whole = wrapped(project, condition);
  const { type } = whole.parent as ts.VariableDeclaration;
  const isShapeFree = !type || type.getText() === 'FlagCondition';
  if (!only || others.length || ts.isSpreadElement(only) || !isShapeFree)
    return withoutItems(project, neutral);
  // A field would widen a key to any string, were its `as const` to go.
  const keepsAssertion = ts.isPropertyDeclaration(whole.parent) && ts.isStringLiteralLike(only);
  return [replacement(keepsAssertion ? condition : whole, only.getText())];
}

/** Whether the value of `node` is only ever read as a condition. */
function isCondition(project: Project, node: ts.Node, seen: readonly ts.Node[] = []): boolean {
  const { ts, evaluator } = project;
  const whole = wrapped(project, node);
  const { parent } = whole;
  if (seen.includes(parent)) return false;
  const within = (outer: ts.Node): boolean => isCondition(project, outer, [...seen, parent]);
  if (ts.isCallExpression(parent))
    return parent.arguments[0] === whole && !!flagMethod(project, parent);
  if (ts.isArrayLiteralExpression(parent)) return within(parent);
  if (ts.isConditionalExpression(parent)) return parent.condition !== whole && within(parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const name = evaluator.name(parent.name);
    const call = wrapped(project, parent.parent).parent;
    if (name === 'flag' && ts.isCallExpression(call))
      return flaglineName(project, call.expression) === 'provideByFlag';
    return name === 'requiredFeatureFlag' || (name === 'any' && within(parent.parent));
  }
  if (!ts.isVariableDeclaration(parent) && !ts.isPropertyDeclaration(parent)) return false;
  const declared = parent.type ?? (whole as ts.SatisfiesExpression).type;
  if (declared?.getText() === 'FlagCondition') return true;
  const references = referencesTo(project, parent);
  const inTemplates = templateUses(project, parent);
  return (
    references.length + inTemplates.length > 0 &&
    references.every(within) &&
    inTemplates.every(Boolean) &&
    !isNamedElsewhere(project, parent)
  );
}

/** For each time that a template names the field, whether it goes to the directive or the pipe. */
function templateUses(project: Project, field: ts.NamedDeclaration): boolean[] {
  const name = asPattern(field.name!.getText());
  const use = new RegExp(
    String.raw`(featureFlag\]?=["']\s*)?(?<![\w$])${name}(?![\w$])(\s*\|\s*featureFlag\b|\s*[;"'])?`,
    'g',
  );
  return project
    .templates()
    .filter(({ owner }) => owner === field.parent)
    .flatMap(({ text }) => [...text.matchAll(use)])
    .map(([, before, after = '']) => after.includes('|') || !!(before && after));
}

function isNamedElsewhere(project: Project, holder: ts.NamedDeclaration): boolean {
  const { ts } = project;
  const isField = ts.isPropertyDeclaration(holder);
  if (!isField && !hasModifier(project, holder, ts.ModifierFlags.Export)) return false;
  const name = holder.name!.getText();
  let isMisread = false;
  for (const source of [...project.sources, ...project.specs]) {
    if (source === holder.getSourceFile() || !source.text.includes(name)) continue;
    walk(project, source, (node) => {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return false;
      const isReference = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
      if (!isReference || declarationAt(project, node) !== holder) return true;
      isMisread ||= !isCondition(project, node);
      return false;
    });
  }
  return isMisread;
}
