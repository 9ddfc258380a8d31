import { element, focusedElement, setText } from '../element';
import type { InspectedApp, Override, Snapshot } from '../inspected-app';
import { FlagRow } from './flag-row';
import { descriptionOf, viewOf } from './flag-view';

const PAGE_SIZE = 50;

/** The searchable list. Only the flags on show are evaluated or have a row. */
export class FlagList {
  private readonly onlyOverridden = element('input', { type: 'checkbox' });
  private readonly list = element('ul');
  private readonly count = element('span', { 'aria-live': 'polite' });
  private readonly more = element('button', {}, 'Show more');
  private readonly rows = new Map<string, FlagRow>();
  private keys: readonly string[] = [];
  private snapshot?: Snapshot;
  private limit = PAGE_SIZE;

  readonly search: HTMLInputElement = element('input', {
    type: 'search',
    placeholder: 'Search flags',
    'aria-label': 'Search flags',
    spellcheck: 'false',
    autocapitalize: 'off',
  });
  readonly filters: HTMLElement = element(
    'div',
    { class: 'filters' },
    this.search,
    element('label', {}, this.onlyOverridden, 'Overridden'),
  );
  // Focusable, so that a list of locked flags can still be scrolled by keyboard.
  readonly element: HTMLElement = element(
    'div',
    { role: 'group', 'aria-label': 'Flags', tabindex: '0' },
    this.list,
    element('div', { class: 'count' }, this.count, this.more),
  );

  constructor(
    private readonly app: InspectedApp,
    private readonly change: (key: string, override: Override) => void,
  ) {
    this.filters.oninput = () => {
      this.limit = PAGE_SIZE;
      this.render();
    };
    this.more.onclick = () => {
      const firstNew = this.limit;
      this.limit += PAGE_SIZE;
      this.render();
      const row = this.list.children[firstNew];
      (row?.querySelector<HTMLElement>('.control > :enabled') ?? this.element).focus();
    };
  }

  update(snapshot: Snapshot): void {
    if (snapshot === this.snapshot) return;
    this.snapshot = snapshot;
    const keys = new Set([
      ...Object.keys(snapshot.values()),
      ...this.app.overrides.entries().keys(),
    ]);
    // Sorting is the dearest step, and most changes leave the keys as they were.
    if (keys.size !== this.keys.length || !this.keys.every((key) => keys.has(key)))
      this.keys = [...keys].sort(new Intl.Collator('en', { numeric: true }).compare);
    this.render();
  }

  private matchingKeys(snapshot: Snapshot): readonly string[] {
    const words = this.search.value.toLowerCase().match(/\S+/g);
    const overrides = this.app.overrides.entries();
    const keys = this.onlyOverridden.checked
      ? this.keys.filter((key) => overrides.has(key))
      : this.keys;
    if (!words) return keys;
    return keys.filter((key) => {
      const text = `${key} ${descriptionOf(key, snapshot)}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
  }

  private render(): void {
    const { snapshot } = this;
    if (!snapshot) return;
    const matches = this.matchingKeys(snapshot);
    const shown = new Set(matches.slice(0, this.limit));
    for (const [key, row] of this.rows) {
      if (shown.has(key)) continue;
      this.rows.delete(key);
      // Focus would fall to the page, where Escape does not close the panel.
      if (row.element.contains(focusedElement())) this.element.focus();
      row.element.remove();
    }
    let next = this.list.firstChild;
    for (const key of shown) {
      const row = this.rows.get(key) ?? new FlagRow(key, (override) => this.change(key, override));
      this.rows.set(key, row);
      row.update(viewOf(key, snapshot, this.app));
      if (row.element === next) next = next.nextSibling;
      else this.list.insertBefore(row.element, next);
    }
    this.more.hidden = shown.size === matches.length;
    setText(this.count, this.countText(shown.size, matches.length));
  }

  private countText(shown: number, matching: number): string {
    if (!matching) return this.keys.length ? 'No flag matches' : 'There are no flags';
    return `Showing ${shown.toLocaleString('en')} of ${matching.toLocaleString('en')}`;
  }
}
