import { effect, inject, linkedSignal, signal, Signal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { fromEvent, map } from 'rxjs';
import { Address } from '../shell/address';
import { LiveListing } from './live-listing';

interface Poll<T> {
  /** What is asked about. An answer is dropped when this or the environment changes. */
  readonly subject?: () => unknown;
  /** Milliseconds from an answer to the next request. */
  readonly pause: number;
  load(environment: string, signal: AbortSignal): Promise<T>;
}

export interface Polled<T> {
  /** The last answer, which outlasts a failure. */
  readonly value: Signal<T | undefined>;
  readonly failure: Signal<string>;
  /** Asks again now, and not after the pause. */
  refresh(): void;
}

/** Keeps reading something from the server's events, while it has any and the flags are in sight. */
export function injectPolled<T>({ subject, pause, load }: Poll<T>): Polled<T> {
  const live = inject(LiveListing);
  const address = inject(Address);
  const isHidden = toSignal(
    fromEvent(document, 'visibilitychange').pipe(map(() => document.hidden)),
    { initialValue: document.hidden },
  );
  const source = (): unknown[] => [live.environment(), live.keepsEvents(), subject?.()];
  const value = linkedSignal<unknown[], T | undefined>({ source, computation: () => undefined });
  const failure = linkedSignal({ source, computation: () => '' });
  const refreshes = signal(0);

  async function poll(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      try {
        const answer = await load(live.environment(), stop);
        if (stop.aborted) return;
        value.set(answer);
        failure.set('');
      } catch (error) {
        if (!stop.aborted) failure.set((error as Error).message);
      }
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  effect((onCleanup) => {
    source();
    refreshes();
    if (!live.keepsEvents() || isHidden() || address.view() !== 'Flags') return;
    // Requests left waiting on a stalled database would take the connections that a switch needs.
    const polling = new AbortController();
    onCleanup(() => polling.abort());
    untracked(() => poll(polling.signal));
  });
  return { value, failure, refresh: () => refreshes.update((count) => count + 1) };
}
