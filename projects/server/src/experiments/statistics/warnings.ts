import type { ResultWarning, Split } from 'ngx-flagline/internal/flag-file';
import type { Totals } from '../database/event-database';
import type { Arms, NamedMetric } from './arms';
import { asShare, counted } from './figures';
import { hasOverflowed, merge } from './sample';
import { sampleRatioChance } from './sample-ratio';

const SAMPLE_RATIO_LIMIT = 0.001;

/** Reasons to think that the arms differ in more than their variant. */
export function biasWarnings(split: Split, arms: Arms): ResultWarning[] {
  const warnings: ResultWarning[] = [];
  const shares = [...arms].map(([variant, { subjects }]) => ({
    variant,
    subjects,
    weight: split.weights.get(variant) ?? 0,
  }));
  if (sampleRatioChance(shares) < SAMPLE_RATIO_LIMIT) {
    const sizes = shares.map(
      ({ variant, subjects, weight }) =>
        `"${variant}" has ${counted(subjects, 'subject')} for a weight of ${asShare(weight / 100)}`,
    );
    warnings.push({
      kind: 'sample-ratio',
      message:
        `The groups' sizes are too far from the split to be chance: ${sizes.join(', ')}. ` +
        'No goal gets a verdict. Look for a variant that loses its events, as by a crash or a ' +
        "redirect. Once that is fixed, change the flag's salt to start afresh.",
    });
  }
  if (split.flaw) {
    warnings.push({
      kind: 'split-flaw',
      message: `The groups may not be alike, so no goal gets a verdict: ${split.flaw}`,
    });
  }
  return warnings;
}

export function leftOutWarnings(split: Split, totals: Totals): ResultWarning[] {
  const { inSeveralVariants, impossible, withoutSubject } = totals;
  const missingId = split.by
    ? `"${split.by}", which the split buckets on. Send it in each event's "ids".`
    : 'a user or visitor id. Give the context a user.id, or add withVisitorId().';
  return [
    {
      count: inSeveralVariants,
      kind: 'several-variants',
      message:
        `Left out: ${counted(inSeveralVariants, 'subject')} seen in more than one variant. ` +
        'If there are many, look for an app that still has an older flag file.',
    },
    {
      count: impossible,
      kind: 'impossible-exposures',
      message:
        `Left out: ${counted(impossible, 'subject')} seen in a variant that the split cannot give ` +
        'them. The events come from an older flag file, or are forged. With "requireToken", only ' +
        'events that come with a token count.',
    },
    {
      count: withoutSubject,
      kind: 'missing-id',
      message: `Left out: ${counted(withoutSubject, 'exposure')} without ${missingId}`,
    },
  ]
    .filter(({ count }) => count > 0)
    .map(({ kind, message }) => ({ kind, message }));
}

export function overflowWarnings(metrics: readonly NamedMetric[], arms: Arms): ResultWarning[] {
  return metrics
    .filter((_, index) =>
      hasOverflowed([...arms.values()].map(({ samples }) => samples[index]).reduce(merge)),
    )
    .map(({ name }) => ({
      kind: 'overflow',
      message:
        `"${name}" has numbers too large to add up, so it cannot be compared. ` +
        "Find what sends them, and then change the flag's salt to start afresh.",
    }));
}
