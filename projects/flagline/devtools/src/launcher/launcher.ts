import { DOCUMENT } from '@angular/common';
import { DestroyRef, inject, Injector, NgZone } from '@angular/core';
import {
  explain,
  FLAG_STORE,
  FlagOverrides,
  takeSnapshot,
  variantsOf,
} from 'ngx-flagline/internal/angular';
import type { Panel } from '../panel/panel';
import { createButton, createRoot } from './root';

/** All that an app carries until the panel is first opened. Created in an injection context. */
export class Launcher {
  private readonly document = inject(DOCUMENT);
  private readonly injector = inject(Injector);
  private readonly zone = inject(NgZone);
  private readonly lifetime = inject(DestroyRef);
  private root?: ShadowRoot;
  private panel?: Panel;
  private isStopped = false;

  start(hasButton: boolean): void {
    const onKey = (event: KeyboardEvent): void => {
      if (!isShortcut(event)) return;
      event.preventDefault();
      if (!event.repeat) this.toggle();
    };
    this.zone.runOutsideAngular(() => {
      this.document.addEventListener('keydown', onKey, true);
      if (hasButton) createButton(this.getRoot()).onclick = () => this.toggle();
    });
    this.lifetime.onDestroy(() => {
      this.isStopped = true;
      this.document.removeEventListener('keydown', onKey, true);
      this.panel?.close();
      this.root?.host.remove();
    });
  }

  private getRoot(): ShadowRoot {
    return (this.root ??= createRoot(this.document));
  }

  private toggle(): void {
    if (this.panel) return this.panel.toggle();
    import('../panel/panel').then(
      ({ Panel }) => {
        if (this.panel || this.isStopped) return;
        // Handed over, not imported there, so that the app's own chunks are split no differently.
        this.panel = new Panel(this.getRoot(), {
          store: this.injector.get(FLAG_STORE),
          overrides: this.injector.get(FlagOverrides),
          zone: this.zone,
          explain,
          takeSnapshot,
          variantsOf,
        });
        this.panel.toggle();
      },
      (cause) => console.error('Flagline: the panel did not download. Reload the page.', cause),
    );
  }
}

function isShortcut({ ctrlKey, shiftKey, altKey, metaKey, key, code }: KeyboardEvent): boolean {
  // A layout with no Latin letters has only the key's position to go by.
  const isF = /^[a-z]$/i.test(key) ? /f/i.test(key) : code === 'KeyF';
  return ctrlKey && shiftKey && !altKey && !metaKey && isF;
}
