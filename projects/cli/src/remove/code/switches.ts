import type ts from 'typescript';
import { factsOf } from '../facts/known';
import { literalOf } from '../facts/literals';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { deletion, indentAt, newlineOf, Range } from '../text/layout';
import { clausesRun, endsFlow, jumpsIn } from './flow';
import { keeping } from './keeping';
import { mentionsIn, namesDeclaredBy } from './names';
import { canShareScope, hoistedFrom } from './scopes';
import { replacement, statementsAround, withComments } from './statements';
import { Step } from './step';

const TANGLED =
  'the case that stays leaves the `switch` early, or uses a name from another case. Unwrap it by hand.';

export const foldSwitch: Step = (project, node) => {
  const { ts } = project;
  if (!ts.isSwitchStatement(node)) return undefined;
  const run = clausesRun(project, node);
  if (!run) return dropUnmatchedCase(project, node);
  const gone = node.caseBlock.clauses.filter((each) => !run.includes(each));
  const lists = run.map((each) => statementsOf(project, each, run.length === 1));
  const jumps = lists.flat().flatMap((each) => jumpsIn(project, each, node));
  const last = lists.at(-1) ?? [];
  while (jumps.length && jumps.at(-1) === last.at(-1)) [jumps, last].forEach((each) => each.pop());
  const lostNames = gone.flatMap(({ statements }) =>
    statements.flatMap((each) => namesDeclaredBy(project, each)),
  );
  if (jumps.length || run.some((each) => mentionsIn(project, each, lostNames).length))
    return { reason: TANGLED };
  const kept = lists.filter(({ length }) => length);
  const hoisted = hoistedFrom(project, gone);
  return kept.length
    ? unwrapped(project, node, kept, hoisted)
    : replacement(project, node, undefined, hoisted);
};

/** A clause's statements, out of their braces unless their names could meet another clause's. */
function statementsOf(
  project: Project,
  { statements }: ts.CaseOrDefaultClause,
  isAlone: boolean,
): ts.Statement[] {
  const { ts } = project;
  const [first, ...others] = statements;
  const isBraced =
    first && ts.isBlock(first) && others.every((each) => ts.isBreakStatement(each) && !each.label);
  const canOpen =
    isBraced &&
    (isAlone || !first.statements.some((each) => namesDeclaredBy(project, each).length));
  return canOpen ? [...first.statements, ...others] : [...statements];
}

function unwrapped(
  project: Project,
  node: ts.SwitchStatement,
  lists: ts.Statement[][],
  hoisted: string[],
): Edit[] {
  const { text } = node.getSourceFile();
  const indent = indentAt(text, node.getStart());
  const isOpen = statementsAround(project, node) && canShareScope(project, node, lists.flat());
  const lineBreak = newlineOf(text) + indent;
  const innerBreak = isOpen ? lineBreak : `${lineBreak}  `;
  const pieces = lists.map((list): Range => ({
    start: withComments(project, list[0]).start,
    end: withComments(project, list.at(-1)!).end,
  }));
  const gaps = pieces
    .slice(1)
    .map(({ start }, index) => ({ start: pieces[index].end, end: start, text: innerBreak }));
  const from = indentAt(text, pieces[0].start);
  const edits = keeping(
    project,
    node,
    { start: pieces[0].start, end: pieces.at(-1)!.end },
    {
      before: (isOpen ? '' : `{${innerBreak}`) + hoisted.map((each) => each + innerBreak).join(''),
      after: isOpen ? '' : `${lineBreak}}`,
      indent: isOpen ? from : from.slice(0, -2),
    },
  );
  const isInGap = ({ start }: Edit): boolean =>
    gaps.some((gap) => gap.start < start && start < gap.end);
  return [...edits.filter((each) => !isInGap(each)), ...gaps];
}

/** In `switch (true)`, a case that the flag rules out. */
function dropUnmatchedCase(project: Project, node: ts.SwitchStatement): Edit[] | undefined {
  const { ts } = project;
  const subject = literalOf(project, node.expression);
  if (subject?.kind !== 'value' || subject.value !== true) return undefined;
  const { clauses } = node.caseBlock;
  const unmatched = clauses.find(
    (clause, index) =>
      ts.isCaseClause(clause) &&
      factsOf(project).truth(clause.expression) === false &&
      !hoistedFrom(project, [clause]).length &&
      (!index || !clause.statements.length || endsFlow(project, clauses[index - 1], 'written')),
  );
  return unmatched && [deletion(node.getSourceFile().text, withComments(project, unmatched))];
}
