import { injectBackground } from './background';

// Timers stand still while a device sleeps, so a distant moment is reached in steps.
const MAX_STEP = 60_000;

/**
 * Gives a function that has `ring` called at a moment by the clock, in place of any earlier
 * setting. Infinity turns it off, and it never rings on a server. Runs in an injection context.
 */
export function injectAlarm(ring: () => void): (moment: number) => void {
  const background = injectBackground();
  let cancel: (() => void) | undefined;
  return function setFor(moment) {
    cancel?.();
    if (moment < Infinity && !background.isServer) {
      cancel = background.later(
        () => (Date.now() < moment ? setFor(moment) : ring()),
        Math.min(moment - Date.now(), MAX_STEP),
      );
    }
  };
}
