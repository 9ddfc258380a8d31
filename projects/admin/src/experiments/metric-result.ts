import { Component, computed, input } from '@angular/core';
import { Estimate, Results, Verdict } from 'ngx-flagline/internal/definitions';
import { describeInterval, describeLift, describeMean } from './figures';
import { IntervalPlot } from './interval-plot';
import { Reading } from './plot-shapes';

const BADGES: Readonly<Record<Verdict, { label: string; tone: string }>> = {
  better: { label: 'Better', tone: 'good' },
  worse: { label: 'Worse', tone: 'bad' },
  unclear: { label: 'Unclear', tone: '' },
};

/** The verdict has a test of its own, so it can be sure while the interval includes zero, or the reverse. */
function seemsContradictory({ interval, verdict }: Estimate): boolean {
  if (!interval) return false;
  const [low, high] = interval;
  return (low <= 0 && high >= 0) !== (verdict === 'unclear');
}

/** One goal or guard: what it says in words, its figures, and how they came about. */
@Component({
  selector: 'admin-metric-result',
  imports: [IntervalPlot],
  host: {
    class: 'stack',
    role: 'group',
    '[attr.aria-label]': '"Results for " + name()',
  },
  templateUrl: './metric-result.html',
})
export class MetricResult {
  readonly name = input.required<string>();
  readonly results = input.required<Results>();

  protected readonly finding = computed(() => this.results().findings[this.name()]);
  protected readonly rows = computed(() => {
    const { control, metrics } = this.results();
    const { kind, sentences } = this.finding();
    return Object.entries(metrics[this.name()]).map(([variant, estimate]) => ({
      variant,
      isControl: variant === control,
      mean: describeMean(estimate.mean, kind),
      lift: estimate.lift === undefined ? '–' : describeLift(estimate.lift),
      interval: estimate.interval ? describeInterval(estimate.interval) : '–',
      badge: BADGES[estimate.verdict ?? 'unclear'],
      sentence: sentences[variant],
      readings: estimate.interval ? this.readingsOf(variant) : [],
    }));
  });
  protected readonly treatments = computed(() => this.rows().filter(({ isControl }) => !isControl));
  protected readonly isControlZero = computed(() => {
    const { control, metrics } = this.results();
    return metrics[this.name()][control].mean === 0;
  });
  protected readonly hasDisagreement = computed(() =>
    Object.values(this.results().metrics[this.name()]).some(seemsContradictory),
  );

  private readingsOf(variant: string): Reading[] {
    return this.results().history.flatMap(({ time, metrics }) => {
      const { lift, interval } = metrics[this.name()]?.[variant] ?? {};
      return interval && lift !== undefined ? [{ time, lift, interval }] : [];
    });
  }
}
