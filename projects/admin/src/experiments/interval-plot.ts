import { Component, computed, input } from '@angular/core';
import { describeInterval, describeLift } from './figures';
import { Reading, shapesOf } from './plot-shapes';

const CLOCK = { hour: 'numeric', minute: '2-digit' } as const;
const TIMES = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short', ...CLOCK });
const CLOSE_TIMES = new Intl.DateTimeFormat(undefined, { ...CLOCK, second: '2-digit' });

/** One variant's lift and its interval over time. Labels are outside the SVG, which stretches. */
@Component({
  selector: 'admin-plot',
  template: `
    @let drawn = shapes();
    <figure class="plot" [attr.data-tone]="tone()">
      <figcaption class="hint">Lift of "{{ variant() }}" over time</figcaption>
      <div class="lifts hint" aria-hidden="true">
        <span>{{ describeLift(drawn.limit) }}</span>
        <span>0%</span>
        <span>{{ describeLift(-drawn.limit) }}</span>
      </div>
      <svg role="img" viewBox="0 0 100 100" preserveAspectRatio="none" [attr.aria-label]="words()">
        <path class="band" [attr.d]="drawn.band" />
        <path class="zero" d="M0,50H100" />
        <path [attr.d]="drawn.line" />
        <path class="latest" [attr.d]="drawn.bar" />
        <path class="dot" [attr.d]="drawn.dot" />
      </svg>
      <div class="times hint" aria-hidden="true">
        @for (end of ends(); track $index) {
          <span>{{ end.time }}</span>
        }
      </div>
    </figure>
  `,
})
export class IntervalPlot {
  readonly metric = input.required<string>();
  readonly variant = input.required<string>();
  readonly tone = input.required<string>();
  /** At least one, oldest first. */
  readonly readings = input.required<readonly Reading[]>();

  protected readonly describeLift = describeLift;
  protected readonly shapes = computed(() => shapesOf(this.readings()));
  protected readonly ends = computed(() => {
    const ends = this.readings().filter((_, index, all) => index === 0 || index === all.length - 1);
    const areAlike = new Set(ends.map(({ time }) => TIMES.format(time))).size < ends.length;
    const format = areAlike ? CLOSE_TIMES : TIMES;
    return ends.map(({ time, interval }) => ({ time: format.format(time), interval }));
  });
  protected readonly words = computed(() => {
    const ends = this.ends().map(
      ({ time, interval }) => `${describeInterval(interval)} at ${time}`,
    );
    const [low, high] = this.readings().at(-1)!.interval;
    const place = low > 0 ? 'is above' : high < 0 ? 'is below' : 'includes';
    return `Lift of ${this.variant()} in ${this.metric()} over time. The interval was ${ends.join(', and ')}. It now ${place} zero.`;
  });
}
