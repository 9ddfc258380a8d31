import {
  afterNextRender,
  Component,
  computed,
  ElementRef,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { Change } from '../api/replies';
import { withLocalTimes } from '../definition/moments';
import { count } from '../definition/wording';
import { ReasonField } from './reason-field';
import { Question } from './review';

const MAX_SHOWN = 50;

/** What a write changes and for whom, in each environment that it affects. */
@Component({
  selector: 'admin-review',
  imports: [ReasonField],
  templateUrl: './review-dialog.html',
})
export class ReviewDialog {
  readonly question = input.required<Question>();

  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');
  protected readonly count = count;
  protected readonly withLocalTimes = withLocalTimes;
  protected readonly reason = linkedSignal(() => this.question().reason);
  /** Those that widen come first, so that they are the last to be left out. */
  private readonly changes = computed(() =>
    [...this.question().changes].sort((one, other) => +other.widens - +one.widens),
  );
  protected readonly shown = computed(() => this.changes().slice(0, MAX_SHOWN));
  protected readonly unshown = computed(() => this.changes().slice(MAX_SHOWN));
  protected readonly unshownWidenings = computed(
    () => this.unshown().filter(({ widens }) => widens).length,
  );
  protected readonly warnings = computed(() =>
    [...new Set(this.question().warnings.map(({ message }) => message))].slice(0, MAX_SHOWN),
  );

  constructor() {
    afterNextRender(() => this.dialog().nativeElement.showModal());
  }

  /** The summary without its account of the states, which are shown under it. */
  protected headline({ summary }: Change): string {
    return withLocalTimes(summary.replace(/: it is (now|still) .*$/s, '.'));
  }

  protected answer(reason: string | undefined): void {
    // Closing it, and not just removing it, gives the focus back.
    this.dialog().nativeElement.close();
    this.question().answer(reason);
  }
}
