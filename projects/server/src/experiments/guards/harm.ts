import { quote } from 'ngx-flagline/internal/core';
import { Results } from 'ngx-flagline/internal/flag-file';
import { asAmount, asShare, counted } from '../statistics/figures';

/** The figures of the first guard that is worse, if one is. */
export function harmIn(results: Results, environment: string): string | undefined {
  const { control, arms, metrics, findings } = results;
  for (const [name, { role, kind }] of Object.entries(findings)) {
    const estimates = metrics[name];
    const worse = Object.keys(estimates).find((each) => estimates[each].verdict === 'worse');
    if (role !== 'guard' || worse === undefined) continue;
    const figures = (variant: string): string => {
      const { mean } = estimates[variant];
      const amount = kind === 'share' ? `${asShare(mean)} of` : `a mean of ${asAmount(mean)} for`;
      return `${amount} ${counted(arms[variant].subjects, 'subject')} in ${quote(variant)}`;
    };
    return `The guard ${quote(name)} is worse in ${environment}: ${figures(worse)}, against ${figures(control)}.`;
  }
  return undefined;
}
