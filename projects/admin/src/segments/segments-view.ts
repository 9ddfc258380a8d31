import { Component, computed, inject, signal } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { Permissions } from '../session/permissions';
import { injectFocus } from '../shell/focus';
import { Drafts, SEGMENTS } from '../writes/drafts';
import { SegmentEditor } from './segment-editor';

/** The file's segments, and those that are not saved yet. */
@Component({
  selector: 'admin-segments',
  imports: [SegmentEditor],
  host: { class: 'stack narrow' },
  template: `
    <section class="card stack" aria-labelledby="segments-title">
      <h2 id="segments-title" tabindex="-1">Segments</h2>
      <p class="muted">
        A segment names a set of people for rules to use. Every environment shares it.
      </p>
      @if (!live.listing()!.segmentTags) {
        <p class="banner">
          This file cannot hold segments. They need the full form, with
          <code>"version": 1</code> and <code>"flags"</code>.
        </p>
      } @else if (may.edit()) {
        <form class="row bottom" (submit)="$event.preventDefault(); add(box)">
          <label class="field grow"
            >Name of a new segment
            <input #box required autocapitalize="off" spellcheck="false" placeholder="staff"
          /></label>
          <button>Add segment</button>
        </form>
        @if (refusal()) {
          <p class="problem" role="alert">{{ refusal() }}</p>
        }
      }
    </section>
    @for (name of names(); track name) {
      <admin-segment [name]="name" [id]="'segment-' + $index" (removed)="focus('h2')" />
    }
  `,
})
export class SegmentsView {
  protected readonly live = inject(LiveListing);
  protected readonly may = inject(Permissions);
  private readonly drafts = inject(Drafts);
  protected readonly focus = injectFocus();
  protected readonly refusal = signal('');
  protected readonly names = computed(() => [
    ...new Set([...this.live.segmentNames(), ...this.drafts.keysIn(SEGMENTS).sort()]),
  ]);

  protected add(box: HTMLInputElement): void {
    const key = box.value.trim();
    // A URL cannot hold "." or "..".
    if (/^\.*$/.test(key))
      return this.refusal.set('A name cannot be empty or only dots. Choose another.');
    if (this.names().includes(key))
      return this.refusal.set(
        `There is a segment ${key} already. Edit it below, or choose another name.`,
      );
    this.refusal.set('');
    box.value = '';
    this.drafts.set(SEGMENTS, key, { base: { key }, definition: '' });
    this.focus(`#segment-${this.names().indexOf(key)} input`);
  }
}
