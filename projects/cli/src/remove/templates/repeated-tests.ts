import { asPattern } from '../text/pattern';
import { Obstacle } from './context';
import { Site } from './expressions/members';
import { truthAt } from './expressions/settle';
import { Part, textOf } from './tree/part';
import { bare, child } from './tree/syntax';

const REPEATED_TEST =
  'without the flag, this settles a test in a later branch, which the compiler would then refuse. Delete what can no longer show, and run the command again.';

/** Once `@if (flag && user)` has lost its flag, `user.name` does not compile in a later branch. */
export function repeatedTestObstacle(site: Site): Obstacle | undefined {
  const { tree, part } = site;
  const isRepeated = part.children.some((branch) => {
    const test = testBesideFlag(site, branch);
    if (!test) return false;
    const later = textOf(tree, { start: branch.end, end: part.end });
    const isReference = /^[\w$.?]+$/.test(test);
    const isComparison = /^[\w$.?]+\s*===?[^&|]*$/.test(test);
    if (!isReference && !isComparison) return false;
    const pattern = asPattern(test) + (isReference ? '[?!]?\\.' : '(?![\\w$])');
    return new RegExp(`(?<![\\w$.-])${pattern}`).test(later);
  });
  return isRepeated ? { reason: REPEATED_TEST } : undefined;
}

function testBesideFlag(site: Site, branch: Part): string | undefined {
  const { expression } = branch.syntax;
  const node = expression && bare(expression);
  if (node?.['operation'] !== '&&') return undefined;
  const operands = [child(node, 'left'), child(node, 'right')];
  const tests = operands.filter((each) => truthAt({ ...site, part: branch }, each) !== true);
  return tests.length === 1 ? textOf(site.tree, bare(tests[0]).sourceSpan) : undefined;
}
