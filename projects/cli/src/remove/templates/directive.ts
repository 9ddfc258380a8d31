import { Syntax } from '../../scan/templates/syntax';
import { Decision, replacement } from './context';
import { withoutSettledParts } from './expressions/conditions';
import { directiveValue, inputOf, outcomeForDirective, verdictAt } from './expressions/flag-inputs';
import { Site } from './expressions/members';
import { settleStructural } from './markup/structural';
import { hasUsedVariable } from './tree/part';

/** `*featureFlag`, and the same on an `ng-template`. */
export function foldDirective(site: Site): Decision {
  const { tree, part } = site;
  const condition = inputOf(part, 'featureFlag');
  if (!condition) return undefined;
  const outcome = outcomeForDirective(site);
  if (!outcome) {
    if (verdictAt(site, condition) === undefined) return undefined;
    return {
      reason:
        'whether the flag matches "is" cannot be told. Name one result with --as, and give "is" a literal.',
    };
  }
  const verdict = verdictAt(site, condition, outcome);
  if (verdict !== undefined) {
    const otherwise = (inputOf(part, 'featureFlagElse') || undefined) as Syntax | undefined;
    const shown = verdict ? 'content' : otherwise;
    return settleStructural(site, 'featureFlag', shown, directiveValue(site));
  }
  if (typeof condition === 'string') return undefined;
  // For a single key, `let` gives the flag's value and not whether the condition holds.
  const elseMayRead = !!inputOf(part, 'featureFlagElse') && /\slet-/.test(tree.text);
  const staysCompound = hasUsedVariable(tree, part) || elseMayRead;
  const rest = withoutSettledParts(site, condition.ast, outcome, staysCompound);
  return rest === undefined ? undefined : { edits: [replacement(condition.ast.sourceSpan, rest)] };
}
