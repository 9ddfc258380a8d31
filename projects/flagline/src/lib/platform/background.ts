import { isPlatformServer } from '@angular/common';
import { inject, NgZone, PLATFORM_ID } from '@angular/core';

// setTimeout wraps past this, and would fire at once.
const MAX_DELAY = 0x7fffffff;

/** Work that must neither keep the app from becoming stable nor set off change detection. */
export interface Background {
  readonly isServer: boolean;
  run<T>(work: () => T): T;
  /** Runs `work` after `delay` ms, unless that is Infinity. Gives a function that cancels it. */
  later(work: () => void, delay: number): () => void;
}

export function injectBackground(): Background {
  const zone = inject(NgZone);
  const run: Background['run'] = (work) => zone.runOutsideAngular(work);
  return {
    isServer: isPlatformServer(inject(PLATFORM_ID)),
    run,
    later(work, delay) {
      const timer =
        delay < Infinity ? run(() => setTimeout(work, Math.min(delay, MAX_DELAY))) : undefined;
      return () => clearTimeout(timer);
    },
  };
}
