import { computed, inject, Injectable, Signal, signal, untracked } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { BehaviorSubject, distinctUntilChanged, filter, map, Observable, take } from 'rxjs';
import { FlagCondition, FlagKey, FlagStatus, FlagValue, FlagValues, Widened } from './flag-types';
import { FlagState } from './state/flag-state';
import { FLAG_STORE, when, whenLoaded } from './state/flag-store';
import { isSameData } from './state/same-data';
import { explain, FlagExplanation } from './state/snapshot';
import { TRACKED_READS } from './state/tracked-reads';

/**
 * Reads feature flags. Every synchronous read is tracked in a template, `computed` or `effect`,
 * and none throws.
 */
@Injectable({ providedIn: 'root' })
export class FeatureFlagService {
  private readonly store = inject(FLAG_STORE);
  private readonly reads = inject(TRACKED_READS);
  private readonly state: BehaviorSubject<FlagState> = this.store.state;
  private readonly latest = signal(this.state.value);

  /** Waiting for a source, confirmed, on the last good answer, or on defaults only. */
  readonly status: Signal<FlagStatus> = computed(() => this.current().status);

  /** The last failure. The next good answer clears it. */
  readonly error: Signal<Error | undefined> = computed(() => this.current().error);

  /** All values by key: now, then after each real change. */
  readonly flags$: Observable<FlagValues> = this.watch(() => this.current().snapshot.values());

  constructor() {
    this.state.subscribe(() => untracked(() => this.latest.set(this.state.value)));
  }

  /** Whether the condition holds now. */
  isFeatureEnabled(condition: FlagCondition): boolean {
    return this.reads.holds(condition);
  }

  /** Waits for flags or the deadline, emits once and completes. */
  isFeatureEnabledAsync(condition: FlagCondition): Observable<boolean> {
    return whenLoaded(this.store).pipe(
      map(() => untracked(() => this.isFeatureEnabled(condition))),
    );
  }

  /** The current value, then each real change. */
  getFlag(condition: FlagCondition): Observable<boolean> {
    return this.watch(() => this.isFeatureEnabled(condition));
  }

  /** The condition as a signal. */
  flag(condition: FlagCondition): Signal<boolean> {
    return computed(() => this.isFeatureEnabled(condition));
  }

  /** The flag's value, or `fallback` if it is missing or of another type. */
  getValue<Key extends FlagKey, T extends FlagValue<Key>>(
    key: Key,
    fallback: T,
  ): FlagValue<Key, Widened<T>>;
  getValue<T>(key: string extends FlagKey ? string : never, fallback: T): T;
  getValue(key: string, fallback: unknown): unknown {
    const { value } = this.reads.read(key);
    const isSameType =
      typeof value === typeof fallback && Array.isArray(value) === Array.isArray(fallback);
    return value != null && (isSameType || fallback == null) ? value : fallback;
  }

  /** Why a flag has its value, and the layer that it came from. */
  explain(key: FlagKey): FlagExplanation {
    return explain(this.current().snapshot, key);
  }

  /** Asks the sources again, subscribed or not. Emits all values once, or errors if a source fails. */
  fetchFlags(): Observable<FlagValues> {
    // Holds the outcome for late subscribers. ReplaySubject would add to every app's bundle.
    const outcome = new BehaviorSubject<FlagState | undefined>(undefined);
    this.store.refresh();
    this.whenIdle().subscribe({
      next: (state) => outcome.next(state),
      complete: () => outcome.value || outcome.complete(),
    });
    return outcome.pipe(
      filter((state) => !!state),
      take(1),
      map(({ snapshot, status, error }) => {
        if (status !== 'ready') throw error;
        return snapshot.values();
      }),
    );
  }

  /** Replaces the context. Resolves when the flags for it are in, or at the deadline. */
  setContext(context: FlagContext): Promise<void> {
    this.store.setContext(context);
    return completion(this.whenIdle());
  }

  /** Resolves when `status` leaves `loading`. Never rejects. */
  whenReady(): Promise<void> {
    return completion(whenLoaded(this.store));
  }

  /** Records a conversion. It does nothing without `withTracking`. */
  track(name: string, data?: Readonly<Record<string, unknown>>): void {
    untracked(() => {
      this.store.catchUp();
      this.store.hooks.onTrack?.(name, data);
    });
  }

  private current(): FlagState {
    this.store.catchUp();
    return this.latest();
  }

  private whenIdle(): Observable<FlagState> {
    return when(this.store, ({ isBusy }) => !isBusy);
  }

  private watch<T>(read: () => T): Observable<T> {
    return this.state.pipe(
      map(() => untracked(read)),
      distinctUntilChanged<T>(isSameData),
    );
  }
}

function completion(events: Observable<unknown>): Promise<void> {
  return new Promise((resolve) => events.subscribe({ complete: resolve }));
}
