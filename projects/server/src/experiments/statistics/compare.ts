import type { Estimate } from 'ngx-flagline/internal/flag-file';
import { hasOverflowed, meanOf, merge, Sample, varianceOf } from './sample';

export interface Confidence {
  /** The chance of ever being wrong, however often someone looks. */
  readonly alpha: number;
  /** The number of subjects at which the boundary is tightest. */
  readonly tuning: number;
}

/** How far the treatment's mean is from the control's, as far as either can be stated. */
export function liftOf(
  control: Sample,
  treatment: Sample,
  confidence: Confidence,
): Pick<Estimate, 'lift' | 'interval'> {
  const base = meanOf(control);
  const lift = (meanOf(treatment) - base) / Math.abs(base);
  if (!areComparable(control, treatment) || !Number.isFinite(lift)) return {};

  // The delta method, for a ratio of two independent means.
  const ratio = meanOf(treatment) / base;
  const standardError =
    Math.sqrt(
      varianceOf(treatment) / treatment.subjects +
        (varianceOf(control) * ratio ** 2) / control.subjects,
    ) / Math.abs(base);
  const halfWidth = standardError * boundary(control.subjects + treatment.subjects, confidence);
  const interval = [lift - halfWidth, lift + halfWidth] as const;
  // An interval with no width would claim a certainty that no sample gives.
  return halfWidth > 0 && interval.every(Number.isFinite) ? { lift, interval } : { lift };
}

/**
 * Which way the treatment has moved the metric, if that is beyond chance. The variance is that of
 * both arms together: a small arm's own is often far too low, and a control with no errors has none.
 */
export function movementOf(
  control: Sample,
  treatment: Sample,
  confidence: Confidence,
): 'rise' | 'fall' | undefined {
  if (!areComparable(control, treatment)) return undefined;
  const pooled = merge(control, treatment);
  const standardError = Math.sqrt(
    varianceOf(pooled) * (1 / control.subjects + 1 / treatment.subjects),
  );
  const margin = standardError * boundary(pooled.subjects, confidence);
  const difference = meanOf(treatment) - meanOf(control);
  if (margin > 0 && Math.abs(difference) > margin) return difference > 0 ? 'rise' : 'fall';
  return undefined;
}

function areComparable(control: Sample, treatment: Sample): boolean {
  return (
    control.subjects > 0 && treatment.subjects > 0 && !hasOverflowed(merge(control, treatment))
  );
}

/** In standard errors: the confidence sequence of Waudby-Smith and others, arXiv 2103.06476. */
function boundary(subjects: number, { alpha, tuning }: Confidence): number {
  const rhoSquared = (-2 * Math.log(alpha) + Math.log(1 - 2 * Math.log(alpha))) / tuning;
  const k = subjects * rhoSquared + 1;
  return Math.sqrt(((2 * k) / (subjects * rhoSquared)) * Math.log(Math.sqrt(k) / alpha));
}
