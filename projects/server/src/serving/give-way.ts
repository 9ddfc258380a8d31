import { setImmediate } from 'node:timers/promises';

/** Lets requests that came meanwhile be answered before long work goes on. */
export async function giveWay(): Promise<void> {
  // After I/O, the first of these runs before the event loop has looked at its sockets again.
  await setImmediate();
  await setImmediate();
}
