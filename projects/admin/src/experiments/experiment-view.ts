import { Component, computed, inject, input } from '@angular/core';
import { settingsIn } from 'ngx-flagline/internal/definitions';
import { LiveListing } from '../api/live-listing';
import { splitVariants } from '../definition/definition';
import { LiveUsage } from '../usage/live-usage';
import { ExperimentForm } from './experiment-form';
import { ResultsView } from './results-view';

/** A flag's experiment: its results in the chosen environment, and then what it measures. */
@Component({
  selector: 'admin-experiment',
  imports: [ExperimentForm, ResultsView],
  host: { class: 'stack' },
  template: `
    @if (!live.keepsEvents()) {
      <p class="muted">
        For results and rollbacks, start the server with <code>--events events.db</code>.
      </p>
    } @else if (!variants().length) {
      <p class="muted">This flag has no split in {{ live.environment() }}, so it has no results.</p>
    } @else if (live.experiment(key()).etag; as etag) {
      <admin-results [key]="key()" [etag]="etag" />
    }
    <admin-experiment-form [key]="key()" [variants]="variants()" [usual]="settings()['default']" />
  `,
})
export class ExperimentView {
  readonly key = input.required<string>();

  protected readonly live = inject(LiveListing);
  protected readonly settings = computed(() =>
    settingsIn(this.live.byKey().get(this.key())?.definition, this.live.environment()),
  );
  protected readonly variants = computed(() => splitVariants(this.settings()));

  constructor() {
    // The form offers the conversions that have come by now.
    inject(LiveUsage).refresh();
  }
}
