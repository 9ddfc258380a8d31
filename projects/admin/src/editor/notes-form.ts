import { Component, computed, inject, input, output } from '@angular/core';
import { Fields } from 'ngx-flagline/internal/core';
import { blockOf, settingsIn } from 'ngx-flagline/internal/definitions';
import { LiveListing } from '../api/live-listing';
import { Problem } from '../api/replies';
import { placeOf, withFieldInPlace } from '../definition/definition';
import { problemsAt } from '../fields/problem-places';
import { TextField } from '../fields/text-field';

interface Note {
  readonly name: string;
  readonly label: string;
  readonly choices?: readonly string[];
}

export const NOTES: readonly Note[] = [
  { name: 'description', label: 'Description' },
  { name: 'owner', label: 'Owner' },
  { name: 'kind', label: 'Kind', choices: ['release', 'experiment', 'ops', 'permission'] },
  { name: 'removeBy', label: 'Remove by' },
];

/** The fields that never change a value. */
@Component({
  selector: 'admin-notes',
  imports: [TextField],
  host: { class: 'stack' },
  template: `
    <h3>
      Details <span class="hint">{{ sharing() }}</span>
    </h3>
    <div class="columns">
      @for (note of notes; track note.name) {
        <admin-field
          [name]="note.name"
          [label]="note.label"
          [type]="note.name === 'removeBy' && fitsPicker() ? 'date' : 'text'"
          [choices]="note.choices ?? []"
          [value]="values()[note.name]"
          [problems]="problemsOf(note.name)"
          (edited)="set(note.name, $event)"
        />
      }
    </div>
  `,
})
export class NotesForm {
  readonly definition = input.required<unknown>();
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<Fields>();

  private readonly live = inject(LiveListing);
  protected readonly notes = NOTES;
  protected readonly values = computed(() =>
    settingsIn(this.definition(), this.live.environment()),
  );
  /** A picker would show a date in any other form as no date. */
  protected readonly fitsPicker = computed(() =>
    /^(\d{4,6}-\d\d-\d\d)?$/.test(`${this.values()['removeBy'] ?? ''}`),
  );
  protected readonly sharing = computed(() => {
    const { environment, mapPerEnvironment } = this.live.target();
    if (mapPerEnvironment) return `In ${environment} only.`;
    const own = NOTES.filter(({ name }) => name in blockOf(this.definition(), environment));
    const exception = `, but ${environment} has its own: ${own.map(({ label }) => label).join(', ')}`;
    return `Shared by every environment${own.length ? exception : ''}.`;
  });

  protected problemsOf(name: string): Problem[] {
    return problemsAt(
      this.problems(),
      ...placeOf(this.definition(), this.live.environment(), name),
    );
  }

  protected set(name: string, value: unknown): void {
    this.edited.emit(withFieldInPlace(this.definition(), this.live.environment(), name, value));
  }
}
