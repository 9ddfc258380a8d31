import { Component, computed, inject, input } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { injectPolled } from '../api/polled';
import { describeTime } from '../definition/moments';
import { count } from '../definition/wording';
import { MetricResult } from './metric-result';

const PAUSE = 3000;

/** What an experiment has found so far in the chosen environment. */
@Component({
  selector: 'admin-results',
  imports: [MetricResult],
  host: { class: 'stack' },
  templateUrl: './results-view.html',
})
export class ResultsView {
  readonly key = input.required<string>();
  /** The experiment's, so that the results of an earlier set-up are not shown. */
  readonly etag = input.required<string>();

  private readonly api = inject(AdminApi);
  protected readonly live = inject(LiveListing);
  protected readonly count = count;
  protected readonly describeTime = describeTime;
  protected readonly results = injectPolled({
    subject: this.etag,
    pause: PAUSE,
    load: (environment, signal) => this.api.results(this.key(), environment, signal),
  });
  protected readonly arms = computed(() => Object.entries(this.results.value()?.arms ?? {}));
  protected readonly hasSubjects = computed(() => this.arms().some(([, arm]) => arm.subjects));
  protected readonly metrics = computed(() => Object.keys(this.results.value()?.metrics ?? {}));
}
