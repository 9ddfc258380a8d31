import type {
  Estimate,
  Experiment,
  Finding,
  Results,
  Split,
  Verdict,
} from 'ngx-flagline/internal/flag-file';
import type { Totals } from '../database/event-database';
import { Arms, armsOverTime, emptyArms, NamedMetric } from './arms';
import { liftOf, movementOf } from './compare';
import { meanOf } from './sample';
import { sentenceFor } from './sentence';
import { biasWarnings, leftOutWarnings, overflowWarnings } from './warnings';

const ALPHA = 0.05;
const TUNING = 5000;

const VERDICTS: Record<Finding['role'], Record<'rise' | 'fall', Verdict>> = {
  goal: { rise: 'better', fall: 'worse' },
  guard: { rise: 'worse', fall: 'better' },
};

interface Evidence {
  readonly experiment: Experiment;
  readonly split: Split;
  /** In the order of each cohort's `sums`. */
  readonly metrics: readonly NamedMetric[];
  readonly totals: Totals;
}

interface Design {
  readonly control: string;
  readonly treatments: readonly string[];
  readonly metrics: readonly NamedMetric[];
  /** Whether the arms may differ in more than their variant. */
  readonly isBiased: boolean;
}

/** Compares each variant with the control, now and at each earlier time. */
export function analyse(evidence: Evidence): Omit<Results, 'since' | 'rollback'> {
  const { experiment, split, metrics, totals } = evidence;
  const { control } = experiment;
  const treatments = treatmentsOf(evidence);
  const empty = emptyArms([control, ...treatments], metrics);
  const overTime = [...armsOverTime(empty, totals.cohorts)];
  const arms = overTime.at(-1)?.[1] ?? empty;

  const biases = biasWarnings(split, arms);
  const design = { control, treatments, metrics, isBiased: biases.length > 0 };
  const estimates = estimateAll(design, arms);
  // Names are the user's. Unlike an assignment, `fromEntries` keeps `__proto__` as a key.
  return {
    control,
    arms: Object.fromEntries([...arms].map(([variant, { subjects }]) => [variant, { subjects }])),
    metrics: estimates,
    warnings: [...biases, ...leftOutWarnings(split, totals), ...overflowWarnings(metrics, arms)],
    findings: Object.fromEntries(
      metrics.map((metric) => [metric.name, findingFor(metric, design, arms, estimates)]),
    ),
    history: overTime.map(([time, then]) => ({ time, metrics: estimateAll(design, then) })),
  };
}

function treatmentsOf({ experiment, split, totals }: Evidence): string[] {
  const variants = new Set([
    ...[...split.weights].filter(([, weight]) => weight > 0).map(([variant]) => variant),
    ...totals.cohorts.map(({ variant }) => variant),
  ]);
  return [...variants].filter((variant) => variant !== experiment.control);
}

function estimateAll(design: Design, arms: Arms): Results['metrics'] {
  return Object.fromEntries(
    design.metrics.map(({ name }, index) => [name, estimateMetric(design, arms, index)]),
  );
}

function estimateMetric(design: Design, arms: Arms, index: number): Record<string, Estimate> {
  const { control, treatments, metrics, isBiased } = design;
  const { role } = metrics[index];
  // Guards have an alpha of their own, so that another goal never slows a rollback.
  const comparisons = metrics.filter((metric) => metric.role === role).length * treatments.length;
  const confidence = { alpha: ALPHA / comparisons, tuning: TUNING };
  // A variant that crashes also loses exposures, so a guard must still speak when the arms are uneven.
  const isWithheld = isBiased && role === 'goal';
  const base = arms.get(control)!.samples[index];

  function estimate(variant: string): Estimate {
    const sample = arms.get(variant)!.samples[index];
    const movement = isWithheld ? undefined : movementOf(base, sample, confidence);
    return {
      mean: meanOf(sample),
      ...liftOf(base, sample, confidence),
      verdict: movement ? VERDICTS[role][movement] : 'unclear',
    };
  }

  return Object.fromEntries([
    [control, { mean: meanOf(base) }],
    ...treatments.map((variant) => [variant, estimate(variant)]),
  ]);
}

function findingFor(
  metric: NamedMetric,
  { control, treatments, isBiased }: Design,
  arms: Arms,
  estimates: Results['metrics'],
): Finding {
  const side = (variant: string): Estimate & { variant: string; subjects: number } => ({
    ...estimates[metric.name][variant],
    variant,
    subjects: arms.get(variant)!.subjects,
  });
  const sentences = treatments.map((variant) => {
    const harms = Object.keys(estimates).filter(
      (name) => estimates[name][variant].verdict === 'worse',
    );
    const comparison = {
      metric,
      control: side(control),
      treatment: side(variant),
      isBiased,
      harms,
    };
    return [variant, sentenceFor(comparison)];
  });
  return { role: metric.role, kind: metric.kind, sentences: Object.fromEntries(sentences) };
}
