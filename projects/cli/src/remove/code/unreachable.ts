import type ts from 'typescript';
import { Pass } from '../pass';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { indentAt, newlineOf } from '../text/layout';
import { endsFlow } from './flow';
import { containsHold } from './held';
import { contains, mentionsIn, namesDeclaredBy } from './names';
import { hoistedFrom, isVarStatement } from './scopes';

/** Deletes what follows an early return. It runs while the return's condition is still there. */
export const dropUnreachable: Pass = (project, edits) => {
  const { ts } = project;
  for (const source of project.sources) {
    walk(project, source, (node) => {
      if (!ts.isBlock(node) && !ts.isCaseOrDefaultClause(node)) return;
      const { statements } = node;
      const last = statements.slice(0, -1).findIndex((each) => endsFlow(project, each, 'folded'));
      if (last < 0 || endsFlow(project, statements[last], 'written')) return;
      if (!containsHold(project, statements[last]))
        edits.change(source, ...deletions(project, node, statements.slice(last)));
    });
  }
};

function deletions(project: Project, block: ts.Node, [last, ...rest]: ts.Statement[]): Edit[] {
  const { ts } = project;
  const { text } = last.getSourceFile();
  const gone = unneeded(project, ts.isCaseOrDefaultClause(block) ? block.parent : block, rest);
  const endOf = (node: ts.Node): number =>
    ts.getTrailingCommentRanges(text, node.end)?.at(-1)?.end ?? node.end;
  const lineBreak = newlineOf(text) + indentAt(text, last.getStart());
  const hoisted = hoistedFrom(project, gone).map((each) => each + lineBreak);
  return [
    { start: last.getStart(), end: last.getStart(), text: hoisted.join('') },
    ...rest.flatMap((each, index) =>
      gone.includes(each)
        ? { start: endOf(rest[index - 1] ?? last), end: endOf(each), text: '' }
        : [],
    ),
  ];
}

/** All but the declarations, such as hoisted functions, that the code which stays refers to. */
function unneeded(project: Project, scope: ts.Node, statements: ts.Statement[]): ts.Statement[] {
  const gone = statements.filter(
    (statement) =>
      isVarStatement(project, statement) ||
      mentionsIn(project, scope, namesDeclaredBy(project, statement)).every(
        (mention) =>
          statements.some((each) => contains(each, mention)) ||
          !refersTo(project, mention, statement),
      ),
  );
  return gone.length === statements.length ? gone : unneeded(project, scope, gone);
}

function refersTo(project: Project, mention: ts.Identifier, statement: ts.Statement): boolean {
  const {
    ts,
    evaluator: { checker },
  } = project;
  const symbol = ts.isShorthandPropertyAssignment(mention.parent)
    ? checker.getShorthandAssignmentValueSymbol(mention.parent)
    : checker.getSymbolAtLocation(mention);
  return !!symbol?.declarations?.some((each) => contains(statement, each));
}
