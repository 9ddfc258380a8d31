import { Syntax } from '../../scan/templates/syntax';
import { truthOf } from '../facts/fact';
import { Decision } from './context';
import { inputOf } from './expressions/flag-inputs';
import { Site } from './expressions/members';
import { factAt } from './expressions/settle';
import { settleStructural } from './markup/structural';

/** `*ngIf`, with `then` and `else`. */
export function foldNgIf(site: Site): Decision {
  const bound = (name: string): Syntax | undefined => {
    const input = inputOf(site.part, name);
    return typeof input === 'object' ? input : undefined;
  };
  const condition = bound('ngIf');
  const fact = condition && factAt(site, condition);
  const truth = truthOf(fact);
  if (truth === undefined) return undefined;
  const shown = truth ? (bound('ngIfThen') ?? 'content') : bound('ngIfElse');
  return settleStructural(site, 'ngIf', shown, fact);
}
