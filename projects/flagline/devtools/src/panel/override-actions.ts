import { element, setText } from './element';
import type { InspectedApp, Override } from './inspected-app';

/** Every change to the overrides, and the bar that resets and shares them. */
export class OverrideActions {
  private readonly note = element('span', { class: 'note', 'aria-live': 'polite' });
  private readonly link = element('input', { readonly: '', hidden: '', 'aria-label': 'Link' });
  private readonly resetButton = element('button', {}, 'Reset all');
  private readonly shareButton = element('button', { class: 'primary' }, 'Copy link');

  readonly element: HTMLElement = element(
    'div',
    { class: 'actions' },
    this.note,
    this.resetButton,
    this.shareButton,
    this.link,
  );

  constructor(private readonly overrides: InspectedApp['overrides']) {
    this.resetButton.onclick = () => this.change(() => overrides.reset());
    this.shareButton.onclick = () => void this.share();
  }

  set(key: string, override: Override): void {
    this.change(() => this.overrides.set(key, override));
  }

  update(): void {
    const { size } = this.overrides.entries();
    setText(this.note, `${size || 'No'} override${size === 1 ? '' : 's'}`);
  }

  private change(work: () => void): void {
    this.link.hidden = true;
    dropOverridesFromAddress();
    work();
  }

  private async share(): Promise<void> {
    this.link.value = this.overrides.link();
    try {
      await navigator.clipboard.writeText(this.link.value);
      setText(this.note, 'Link copied');
    } catch {
      // There is no clipboard over plain HTTP, or where permission is refused.
      setText(this.note, 'Copy the link below');
      this.link.hidden = false;
      this.link.focus();
      this.link.select();
    }
  }
}

/** Left in the address, `?ff=` would undo the panel's changes at the next reload. */
function dropOverridesFromAddress(): void {
  const url = new URL(location.href);
  if (!url.searchParams.has('ff')) return;
  // Not searchParams.delete, which would encode the app's own parameters afresh.
  url.search = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !new URLSearchParams(pair).has('ff'))
    .join('&');
  history.replaceState(history.state, '', url);
}
