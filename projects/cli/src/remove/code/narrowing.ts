import type ts from 'typescript';
import { literalOf } from '../facts/literals';
import { declarationAt, isJavaScript, isWritten, memberName, operatorOf } from '../facts/syntax';
import { rangeOf, walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { contains, mentionsIn } from './names';
import { isInLosingBranch } from './scopes';

/**
 * Casts the first value of each variable that `gone` assigns. Without that assignment TypeScript
 * would narrow `let user: User | null = null` to `null`, and refuse a later `user?.name`.
 */
export function keepingTypesOf(project: Project, gone: ts.Node): Edit[] {
  const { ts } = project;
  if (isJavaScript(gone)) return [];
  const assigned = new Set<ts.VariableDeclaration>();
  walk(project, gone, (node) => {
    const variable =
      ts.isIdentifier(node) && isWritten(project, node) && declarationAt(project, node);
    if (variable && ts.isVariableDeclaration(variable) && !contains(gone, variable))
      assigned.add(variable);
  });
  return [...assigned].flatMap((variable) => {
    const { initializer, type } = variable;
    const first =
      initializer && !ts.isAssertionExpression(initializer) && literalOf(project, initializer);
    if (!first || first.kind !== 'value') return [];
    const declared = type?.getText() ?? (typeof first.value === 'boolean' ? 'boolean' : undefined);
    if (!declared || /^(string|number|any|unknown)$/.test(declared)) return [];
    return needsWideType(project, variable, first.value)
      ? { ...rangeOf(initializer), text: `${initializer.getText()} as ${declared}` }
      : [];
  });
}

function needsWideType(
  project: Project,
  variable: ts.VariableDeclaration,
  first: unknown,
): boolean {
  const uses = mentionsIn(project, variable.parent.parent.parent, [variable.name.getText()]).filter(
    (each) => declarationAt(project, each) === variable && !isInLosingBranch(project, each),
  );
  if (first != null)
    return uses.some(
      ({ parent }) =>
        project.ts.isSwitchStatement(parent) || /^[!=]==?$/.test(operatorOf(project, parent) ?? ''),
    );
  const firstRead = uses.findIndex(({ parent }) => memberName(project, parent) !== undefined);
  return firstRead >= 0 && !uses.slice(0, firstRead).some((each) => isWritten(project, each));
}
