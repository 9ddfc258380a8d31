import { Decision, replacement } from './context';
import { Site } from './expressions/members';
import { truthAt } from './expressions/settle';
import { keepingObstacle, markupObstacle, removal, unwrap } from './markup/replace';
import { repeatedTestObstacle } from './repeated-tests';
import { hasUsedVariable, textOf } from './tree/part';

/** The first branch of an `@if` chain whose condition is settled. */
export function foldIfBlock(site: Site): Decision {
  const { tree, part } = site;
  if (part.kind !== 'IfBlock') return undefined;
  const branches = part.children;
  const truths = branches.map((branch) => {
    const { expression } = branch.syntax;
    return expression ? truthAt({ ...site, part: branch }, expression) : undefined;
  });
  const index = truths.findIndex((truth) => truth !== undefined);
  if (index < 0) return repeatedTestObstacle(site);
  const [previous, branch, next] = [branches[index - 1], branches[index], branches[index + 1]];

  if (truths[index]) {
    if (!previous) return unwrap(site, part, branch);
    if (hasUsedVariable(tree, branch)) return keepingObstacle(site, branch, part);
    const edits = [
      replacement({ start: branch.start, end: branch.content.start }, '@else {'),
      replacement({ start: branch.end, end: part.end }),
    ];
    return markupObstacle(site, part, branches.slice(index + 1)) ?? { edits };
  }
  if (!previous && !next) return removal(site, part);
  if (!previous && !next.syntax.expression) return unwrap(site, part, next);
  const edit = previous
    ? replacement({ start: previous.end, end: branch.end })
    : replacement({ start: part.start, end: next.start + textOf(tree, next).indexOf('if') }, '@');
  return markupObstacle(site, part, [branch]) ?? { edits: [edit], relies: part };
}
