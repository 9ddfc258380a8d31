import type ts from 'typescript';
import { constructorAssignments } from '../../scan/values/classes';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { declarationAt } from './syntax';

/** What a field starts with: its initializer, or what the constructor assigns before any read. */
export function firstValueOf(
  project: Project,
  field: ts.PropertyDeclaration,
): ts.Expression | undefined {
  const { ts, evaluator } = project;
  const { initializer, parent: owner } = field;
  const assigned = constructorAssignments(evaluator, owner, evaluator.name(field.name));
  if (!assigned.length) return initializer;
  const statement = assigned[0].parent.parent;
  const body = statement.parent;
  if (assigned.length > 1 || !ts.isBlock(body) || !ts.isConstructorDeclaration(body.parent))
    return undefined;
  const earlier = [
    ...owner.members.flatMap((each) => (ts.isPropertyDeclaration(each) && each.initializer) || []),
    ...body.statements.filter(({ pos }) => pos < statement.pos),
  ];
  return mayRead(project, earlier, field) ? undefined : assigned[0];
}

/** Whether running this code may read the field, or leave the constructor. */
function mayRead(project: Project, code: readonly ts.Node[], field: ts.Node): boolean {
  const { ts } = project;
  const reached = new Set(code);
  let isRead = false;
  for (const root of reached) {
    walk(project, root, (node) => {
      if (ts.isReturnStatement(node))
        isRead ||= ts.isConstructorDeclaration(ts.findAncestor(node, ts.isFunctionLike)!);
      if (node.kind !== ts.SyntaxKind.ThisKeyword) return;
      const member = declarationAt(project, node.parent);
      isRead ||= member === field || !ts.isPropertyAccessExpression(node.parent);
      if (member && ts.isFunctionLike(member)) reached.add(member);
    });
  }
  return isRead;
}
