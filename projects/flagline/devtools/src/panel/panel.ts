import type { Subscription } from 'rxjs';
import { element, focusedElement } from './element';
import { FlagList } from './flags/flag-list';
import type { InspectedApp } from './inspected-app';
import { OverrideActions } from './override-actions';
import { Overview } from './overview';
import { STYLES } from './styles';

/** The dialog. It is not modal, so that the page can be tried beside it. Closed, it does no work. */
export class Panel {
  private readonly overview = new Overview();
  private readonly actions: OverrideActions;
  private readonly list: FlagList;
  private readonly dialog: HTMLElement;
  private readonly launcher: HTMLElement | null;
  private updates?: Subscription;
  private opener: HTMLElement | null = null;

  constructor(
    private readonly root: ShadowRoot,
    private readonly app: InspectedApp,
  ) {
    this.launcher = root.querySelector('.launcher');
    this.actions = new OverrideActions(app.overrides);
    this.list = new FlagList(app, (key, override) => this.actions.set(key, override));
    const close = element('button', { class: 'close', 'aria-label': 'Close' }, '×');
    close.onclick = () => this.close();
    this.dialog = element(
      'div',
      { role: 'dialog', 'aria-labelledby': 'title', popover: 'manual', tabindex: '-1' },
      element(
        'div',
        { class: 'top' },
        element('h2', { id: 'title' }, 'Feature flags'),
        this.overview.status,
        close,
      ),
      this.list.filters,
      element('div', { class: 'body' }, this.overview.details, this.list.element),
      this.actions.element,
    );
    this.keepKeysFromPage();
    if (root.adoptedStyleSheets) {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(STYLES);
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    }
  }

  toggle(): void {
    if (this.updates) this.close();
    else this.open();
  }

  close(): void {
    if (!this.updates) return;
    this.updates.unsubscribe();
    this.updates = undefined;
    if (this.launcher) this.launcher.hidden = false;
    // Someone who has gone back to work in the page keeps their place.
    if (this.root.activeElement) (this.opener?.isConnected ? this.opener : this.launcher)?.focus();
    this.dialog.remove();
  }

  private open(): void {
    this.opener = focusedElement();
    if (!this.root.host.isConnected) document.body.append(this.root.host);
    this.root.append(this.dialog);
    // The top layer is above any z-index, and out of reach of a transform on <body>.
    this.dialog.showPopover?.();
    this.updates = this.app.store.views.subscribe(() =>
      this.app.zone.runOutsideAngular(() => this.render()),
    );
    this.list.search.focus();
    if (this.launcher) this.launcher.hidden = true;
  }

  private render(): void {
    const state = this.app.store.views.value;
    this.overview.update(state);
    this.list.update(state.snapshot);
    this.actions.update();
  }

  /** The page cannot see that a field in here has focus, and would take typing for its shortcuts. */
  private keepKeysFromPage(): void {
    for (const type of ['keydown', 'keypress', 'keyup'] as const)
      this.dialog.addEventListener(type, (event) => event.stopPropagation());
    this.dialog.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || event.isComposing) return;
      event.preventDefault();
      this.close();
    });
  }
}
