import type ts from 'typescript';
import { containsHold, heldNodes } from '../code/held';
import { addImport, Import } from '../code/imports';
import { withParentheses } from '../code/parentheses';
import { factsOf, Known } from '../facts/known';
import { declarationAt, flagMethod, isAssignment, isConst, isWrapper } from '../facts/syntax';
import { Pass } from '../pass';
import { placeOf, rangeOf, walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { valueEdit } from './values';

const MAKERS = { signal: '@angular/core', of: 'rxjs' };

type Use = (maker: keyof typeof MAKERS) => string;

/** Writes a constant for each settled expression that is left. Names for one, such as a field, stay. */
export const writeConstants: Pass = (project, edits) => {
  const { ts } = project;
  for (const source of project.sources) {
    const imports = new Map<string, Import>();
    const use: Use = (maker) => {
      if (!imports.has(maker)) imports.set(maker, addImport(project, source, maker, MAKERS[maker]));
      return imports.get(maker)!.name;
    };
    const constants: Edit[] = [];
    walk(project, source, (node) => {
      if (ts.isImportDeclaration(node) || ts.isTypeNode(node)) return false;
      if (heldNodes(project).has(node)) return false;
      if (!ts.isExpression(node) || isWrapper(project, node)) return true;
      if (ts.isIdentifier(node) && !isLocalSwitch(project, node)) return true;
      const known = factsOf(project).expression(node);
      if (!known || (!ts.isIdentifier(node) && isName(project, node))) return true;
      if (containsHold(project, node)) return true;
      const edit =
        known.kind === 'value'
          ? valueEdit(project, node, known.value)
          : holderEdit(project, node, known, use);
      if (edit && 'reason' in edit) edits.leave(placeOf(node), edit.reason);
      else if (edit) constants.push(edit);
      return !edit;
    });
    edits.change(source, ...constants, ...[...imports.values()].flatMap((each) => each.edits));
  }
};

/** Whether this passes on a function's own constant that holds the flag's result. */
function isLocalSwitch(project: Project, node: ts.Identifier): boolean {
  const { ts } = project;
  const { parent } = node;
  const isPassed =
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isCallExpression(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node) ||
    (isAssignment(project, parent) && parent.right === node);
  const known = isPassed ? factsOf(project).expression(node) : undefined;
  if (known?.kind !== 'value' || typeof known.value !== 'boolean') return false;
  const declaration = declarationAt(project, node)!;
  return isConst(project, declaration) && !!ts.findAncestor(declaration, ts.isFunctionLike);
}

/** Whether `node` only refers to a declaration, which gets the constant. */
function isName(project: Project, node: ts.Expression): boolean {
  const { ts } = project;
  if (isWrapper(project, node) || ts.isAwaitExpression(node))
    return isName(project, node.expression);
  const isCall = ts.isCallExpression(node);
  if (!isCall && !ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
    return ts.isIdentifier(node);
  const before = factsOf(project).expression(node.expression);
  if (!before) return !isCall && !flagMethod(project, node.expression);
  return (before.kind !== 'value' || before.value != null) && isName(project, node.expression);
}

/** Only a boolean's type is sure to be the same in a new signal, observable or promise. */
function holderEdit(
  project: Project,
  node: ts.Expression,
  known: Exclude<Known, { kind: 'value' }>,
  use: Use,
): Edit | undefined {
  const { kind, of } = known;
  if (kind === 'function' || of.kind !== 'value' || typeof of.value !== 'boolean') return undefined;
  const maker = kind === 'promise' ? 'Promise.resolve' : use(kind === 'signal' ? 'signal' : 'of');
  const suffix = kind === 'signal' && takesOtherSignals(project, node) ? '.asReadonly()' : '';
  return { ...rangeOf(node), text: `${maker}(${of.value})${suffix}` };
}

/** Whether a declaration takes its type from `node`, and may be given a signal that is not writable. */
function takesOtherSignals(project: Project, node: ts.Expression): boolean {
  const { ts } = project;
  const { parent } = withParentheses(project, node);
  const isHolder = ts.isPropertyDeclaration(parent) || ts.isVariableDeclaration(parent);
  return isHolder && !parent.type && !factsOf(project).declaration(parent);
}
