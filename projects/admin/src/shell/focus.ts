import { afterNextRender, ElementRef, inject, Injector } from '@angular/core';

/** Gives a function that focuses an element of this component, once a pending change is drawn. */
export function injectFocus(): (...selectors: string[]) => void {
  const injector = inject(Injector);
  const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  return (...selectors) =>
    afterNextRender(
      () =>
        selectors
          .map((selector) => host.querySelector<HTMLElement>(selector))
          .find(Boolean)
          ?.focus(),
      { injector },
    );
}
