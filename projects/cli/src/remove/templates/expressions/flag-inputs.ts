import { isDeepStrictEqual } from 'node:util';
import { Syntax } from '../../../scan/templates/syntax';
import { Values } from '../../../scan/values/value';
import { verdictOf } from '../../facts/conditions';
import { Known, valueFact } from '../../facts/fact';
import { Outcome } from '../../outcome';
import { Part } from '../tree/part';
import { listIn } from '../tree/syntax';
import { constantAt, isExact, Site, valuesAt } from './members';

/** What a `*` or an `ng-template` gives to one of its directive's inputs: text, or an expression. */
export function inputOf({ kind, syntax }: Part, name: string): Syntax | string | undefined {
  const fields = kind === 'Star' ? ['templateAttrs'] : ['attributes', 'inputs'];
  const all = /^(Star|Template)$/.test(kind) ? fields.flatMap((each) => listIn(syntax, each)) : [];
  return all.find((each) => each.name === name)?.value;
}

/** What a condition gives, if the outcome settles it. */
export function verdictAt(
  site: Site,
  condition: Syntax | string,
  outcome: Outcome = site.project.outcome,
): boolean | undefined {
  const verdict = verdictOf(conditionValues(site, condition), outcome);
  const isSure =
    verdict !== undefined && (typeof condition === 'string' || isExact(site, condition));
  return isSure ? verdict : undefined;
}

/** The outcome as the directive at this site sees it: with `is`, a flag is on if it matches. */
export function outcomeForDirective(site: Site): Outcome | undefined {
  const { outcome } = site.project;
  const is = inputOf(site.part, 'featureFlagIs');
  if (is === undefined) return outcome;
  const wanted = typeof is === 'string' ? { value: is } : constantAt(site, is);
  if (wanted && wanted.value === undefined) return outcome;
  if (!wanted || !outcome.served) return undefined;
  const { variant, value } = outcome.served;
  return {
    ...outcome,
    enabled: variant === wanted.value || isDeepStrictEqual(value, wanted.value),
  };
}

/** What `let value` gives in the directive at this site. */
export function directiveValue(site: Site): Known | undefined {
  const { key, served } = site.project.outcome;
  const condition = inputOf(site.part, 'featureFlag');
  const outcome = outcomeForDirective(site);
  const verdict = condition && outcome ? verdictAt(site, condition, outcome) : undefined;
  if (verdict === undefined) return undefined;
  const isKey = conditionValues(site, condition!).every(({ text }) => text === key);
  return isKey ? served && valueFact(served.value) : valueFact(verdict);
}

function conditionValues(site: Site, condition: Syntax | string): Values {
  return typeof condition === 'string' ? [{ text: condition }] : valuesAt(site, condition);
}
