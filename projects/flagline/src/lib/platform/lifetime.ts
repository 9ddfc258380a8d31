import { DestroyRef, inject } from '@angular/core';

export interface Lifetime {
  /** True before any `ngOnDestroy` runs. */
  readonly destroyed: boolean;
  onDestroy(callback: () => void): void;
}

/** Runs in an environment injector, which has `destroyed` on Angular 19 too, though undeclared. */
export function injectLifetime(): Lifetime {
  return inject(DestroyRef) as DestroyRef & Lifetime;
}
