import { inject } from '@angular/core';
import { Background } from './background';

// Timers stand still while a device sleeps, so a distant moment is reached in steps.
const MAX_STEP = 60_000;

/** One background timer that can be set again. Made in an injection context. */
export class Timer {
  private readonly background = inject(Background);
  private cancel?: () => void;

  constructor(private readonly ring: () => void) {}

  /** Rings in `delay` ms, unless it has been set since it was last cleared. */
  startOnce(delay: number): void {
    this.cancel ??= this.background.later(this.ring, delay);
  }

  /** Rings at `moment` by the clock, in place of any earlier setting. Never on a server. */
  setFor(moment: number): void {
    this.clear();
    if (moment === Infinity || this.background.isServer) return;
    this.cancel = this.background.later(
      () => (Date.now() < moment ? this.setFor(moment) : this.ring()),
      Math.min(moment - Date.now(), MAX_STEP),
    );
  }

  clear(): void {
    this.cancel?.();
    this.cancel = undefined;
  }
}
