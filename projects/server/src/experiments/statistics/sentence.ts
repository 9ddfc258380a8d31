import type { Estimate } from 'ngx-flagline/internal/flag-file';
import type { NamedMetric } from './arms';
import { asAmount, asChange, asShare } from './figures';

interface Side extends Estimate {
  readonly variant: string;
  readonly subjects: number;
}

interface Comparison {
  readonly metric: NamedMetric;
  readonly control: Side;
  readonly treatment: Side;
  /** Whether the arms may differ in more than their variant. */
  readonly isBiased: boolean;
  /** The metrics in which the treatment is worse. */
  readonly harms: readonly string[];
}

/** What was seen, whether it is more than chance, and what to do. */
export function sentenceFor(comparison: Comparison): string {
  const { control, treatment } = comparison;
  const empty = [treatment, control].find(({ subjects }) => !subjects);
  if (empty) return `Nobody has been counted in "${empty.variant}" yet. Keep it running.`;
  return `${observation(comparison)} ${conclusion(comparison)}`;
}

function observation({ metric: { name, kind }, control, treatment }: Comparison): string {
  return kind === 'share'
    ? `${asShare(treatment.mean)} of those who got "${treatment.variant}" had "${name}", ` +
        `against ${asShare(control.mean)} with "${control.variant}".`
    : `"${name}" averages ${asAmount(treatment.mean)} for those who got "${treatment.variant}", ` +
        `against ${asAmount(control.mean)} with "${control.variant}".`;
}

function conclusion(comparison: Comparison): string {
  const { metric, control, treatment, isBiased } = comparison;
  if (isBiased && metric.role === 'goal') {
    return 'The groups may not be alike, so do not act on this. Fix what the warning names first.';
  }
  if (!control.mean && !treatment.mean) {
    return `If there should be some by now, check that the app tracks "${metric.name}".`;
  }
  if (treatment.verdict === 'unclear') {
    return `So far any difference could be chance${range(treatment)}. ${advice(comparison)}`;
  }
  const movement = treatment.mean > control.mean ? 'rise' : 'fall';
  return `That ${movement} is too large to be chance${range(treatment)}. ${advice(comparison)}`;
}

/** The verdict has its own test, so near the edge the interval can seem to contradict it. */
function range({ interval, verdict }: Estimate): string {
  if (!interval) return '';
  const [low, high] = interval;
  const allowsNoChange = low <= 0 && high >= 0;
  if (allowsNoChange !== (verdict === 'unclear')) return '';
  return `: the true change is likely between ${asChange(low)} and ${asChange(high)}`;
}

function advice({ metric, control, treatment, harms }: Comparison): string {
  const variant = `"${treatment.variant}"`;
  if (treatment.verdict === 'worse') {
    return metric.role === 'guard'
      ? `${variant} does harm: keep it off until the cause is fixed.`
      : `${variant} is worse: stay with "${control.variant}".`;
  }
  if (harms.length) return `But ${variant} is worse for "${harms[0]}", so do not roll it out yet.`;
  if (treatment.verdict === 'better') {
    return metric.role === 'guard'
      ? `${variant} is safer here.`
      : `${variant} is better: on this goal, choose it.`;
  }
  return metric.role === 'guard' ? 'No harm has shown yet: keep watching.' : 'Keep it running.';
}
