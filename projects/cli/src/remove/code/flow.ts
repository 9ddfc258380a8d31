import type ts from 'typescript';
import { factsOf } from '../facts/known';
import { literalOf } from '../facts/literals';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { decisionOf } from './decisions';
import { contains } from './names';

/** Whether what follows a statement is never reached: as it is written, or once it is folded. */
export function endsFlow(
  project: Project,
  node: ts.Node | undefined,
  view: 'written' | 'folded',
): boolean {
  const { ts } = project;
  const ends = (part: ts.Node | undefined): boolean => endsFlow(project, part, view);
  if (!node) return false;
  if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) return node.statements.some(ends);
  if (ts.isIfStatement(node)) {
    const [whenTrue, whenFalse] = [ends(node.thenStatement), ends(node.elseStatement)];
    if (whenTrue === whenFalse) return whenTrue;
    return view === 'folded' && decisionOf(project, node.expression)?.truth === whenTrue;
  }
  if (ts.isTryStatement(node))
    return (
      ends(node.finallyBlock) ||
      (ends(node.tryBlock) && (!node.catchClause || ends(node.catchClause.block)))
    );
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    const run = view === 'folded' ? clausesRun(project, node) : undefined;
    if (!run && !clauses.some(ts.isDefaultClause)) return false;
    const reached = run ?? clauses;
    const isLeft = ({ statements }: ts.CaseOrDefaultClause): boolean =>
      statements
        .slice(0, statements.findIndex(ends) + 1 || undefined)
        .some((each) => jumpsIn(project, each, node).length);
    return ends(reached.at(-1)) && !reached.some(isLeft);
  }
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}

/** The clauses that a `switch` runs, from the one that matches, if the flag settles that. */
export function clausesRun(
  project: Project,
  node: ts.SwitchStatement,
): ts.CaseOrDefaultClause[] | undefined {
  const { ts } = project;
  const facts = factsOf(project);
  const subject = facts.expression(node.expression);
  if (subject?.kind !== 'value') return undefined;
  const { clauses } = node.caseBlock;
  let first = clauses.findIndex(ts.isDefaultClause);
  for (const [index, clause] of clauses.entries()) {
    if (ts.isDefaultClause(clause)) continue;
    const label = facts.expression(clause.expression) ?? literalOf(project, clause.expression);
    if (label?.kind !== 'value') return undefined;
    if (label.value !== subject.value) continue;
    first = index;
    break;
  }
  const rest = first < 0 ? [] : clauses.slice(first);
  const last = rest.findIndex((each) => endsFlow(project, each, 'written'));
  return last < 0 ? rest : rest.slice(0, last + 1);
}

/** Each `break` or `continue` under `root` that speaks of this loop or `switch`. */
export function jumpsIn(project: Project, root: ts.Node, target: ts.Node): ts.Node[] {
  const { ts } = project;
  const jumps: ts.Node[] = [];
  walk(project, root, (node) => {
    if (!ts.isBreakOrContinueStatement(node)) return !ts.isExpression(node);
    const left = ts.findAncestor(node, (each) =>
      node.label
        ? ts.isLabeledStatement(each) && each.label.text === node.label.text
        : ts.isIterationStatement(each, false) ||
          (ts.isSwitchStatement(each) && ts.isBreakStatement(node)),
    );
    if (left === target || (left === target.parent && node.label && contains(left, target)))
      jumps.push(node);
    return false;
  });
  return jumps;
}
