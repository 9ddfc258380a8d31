declare global {
  /** Runs the held timers that were set for at most `longest` ms, and says how many there were. */
  var endWaits: (longest: number) => number;
}

/**
 * Runs in the page, or in the server that renders it. A timer of a second or more, such as a
 * deadline, a poll or a notice's end, then runs only when the test ends its wait. Shorter ones
 * only pace the app, so they run by themselves and it keeps drawing.
 */
export function holdLongWaits(): void {
  const SHORTEST_HELD = 1000;
  const NEVER = 0x7fffffff;
  const { setTimeout: set, clearTimeout: clear } = globalThis;
  const held = new Map<ReturnType<typeof set>, { delay: number; run: () => void }>();

  function start(work: (...values: unknown[]) => void, delay = 0, ...values: unknown[]): unknown {
    if (delay < SHORTEST_HELD) return set(work, delay, ...values);
    const timer = set(work, NEVER);
    held.set(timer, { delay, run: () => work(...values) });
    return timer;
  }

  function cancel(timer: ReturnType<typeof set>): void {
    held.delete(timer);
    clear(timer);
  }

  Object.assign(globalThis, { setTimeout: start, clearTimeout: cancel });
  AbortSignal.timeout = (delay) => {
    const limit = new AbortController();
    start(() => limit.abort(new DOMException('Timed out', 'TimeoutError')), delay);
    return limit.signal;
  };
  globalThis.endWaits = (longest) => {
    const due = [...held].filter(([, { delay }]) => delay <= longest);
    for (const [timer, { run }] of due) {
      if (!held.has(timer)) continue;
      cancel(timer);
      run();
    }
    return due.length;
  };
}
