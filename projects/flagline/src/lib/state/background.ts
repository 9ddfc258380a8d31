import { isPlatformServer } from '@angular/common';
import { inject, Injectable, NgZone, PLATFORM_ID } from '@angular/core';

// setTimeout wraps past this, and would fire at once.
const MAX_DELAY = 2 ** 31 - 1;

/** Work that must neither keep the app from becoming stable nor set off change detection. */
@Injectable({ providedIn: 'root' })
export class Background {
  readonly zone = inject(NgZone);
  readonly isServer = isPlatformServer(inject(PLATFORM_ID));

  run<T>(work: () => T): T {
    return this.zone.runOutsideAngular(work);
  }

  /** Runs `work` after `delay` ms, unless that is Infinity. Gives a function that cancels it. */
  later(work: () => void, delay: number): () => void {
    const timer =
      delay < Infinity ? this.run(() => setTimeout(work, Math.min(delay, MAX_DELAY))) : undefined;
    return () => clearTimeout(timer);
  }
}
