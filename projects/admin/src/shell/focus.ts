import { afterNextRender, ElementRef, inject, Injector } from '@angular/core';

/**
 * Gives a function that focuses an element of this component once a pending change is drawn, unless
 * the user has gone elsewhere by then.
 */
export function injectFocus(): (...selectors: string[]) => void {
  const injector = inject(Injector);
  const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  return (...selectors) => {
    const focused = document.activeElement;
    afterNextRender(
      () => {
        if (hasFocusMovedFrom(focused)) return;
        selectors
          .map((selector) => host.querySelector<HTMLElement>(selector))
          .find(Boolean)
          ?.focus();
      },
      { injector },
    );
  };
}

/** Focus that fell to the body, because its element was removed, has not been moved. */
export function hasFocusMovedFrom(element: Element | null): boolean {
  return document.activeElement !== element && document.activeElement !== document.body;
}
