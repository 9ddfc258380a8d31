import { computed, inject, Injectable, Signal, signal, untracked } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { AsyncSubject, BehaviorSubject, distinctUntilChanged, map, Observable } from 'rxjs';
import {
  FlagCondition,
  FlagKey,
  FlagStatus,
  FlagValue,
  FlagValues,
  KnownKey,
  Widened,
} from './flag-types';
import { TRACKED_READS } from './reading/tracked-reads';
import { isSameData } from './same-data';
import { FlagView } from './state/flag-view';
import { injectStore } from './state/inject-store';
import { explain, FlagExplanation } from './state/snapshot';

/**
 * Reads feature flags. Every synchronous read is tracked in a template, `computed` or `effect`,
 * and none throws.
 */
@Injectable({ providedIn: 'root' })
export class FeatureFlagService {
  private readonly store = injectStore();
  private readonly reads = inject(TRACKED_READS);
  private readonly views: BehaviorSubject<FlagView> = this.store.views;
  private readonly latest = signal(this.views.value);

  /** Waiting for a source, confirmed, on the last good answer, or on defaults only. */
  readonly status: Signal<FlagStatus> = computed(() => this.current().status);

  /** The last failure. The next good answer clears it. */
  readonly error: Signal<Error | undefined> = computed(() => this.current().error);

  /** All values by key: now, then after each real change. */
  readonly flags$: Observable<FlagValues> = this.watch(() => this.current().snapshot.values());

  constructor() {
    this.views.subscribe(() => untracked(() => this.latest.set(this.views.value)));
  }

  /** Whether the condition holds now. */
  isFeatureEnabled(condition: FlagCondition): boolean {
    return this.reads.holds(condition);
  }

  /** Waits for flags or the deadline, emits once and completes. */
  isFeatureEnabledAsync(condition: FlagCondition): Observable<boolean> {
    return this.whenSettled().pipe(map(() => untracked(() => this.isFeatureEnabled(condition))));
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
    key: KnownKey<Key>,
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
  explain(key: KnownKey<FlagKey>): FlagExplanation {
    return explain(this.current().snapshot, key);
  }

  /** Asks the sources again, subscribed or not. Emits all values once, or errors if a source fails. */
  fetchFlags(): Observable<FlagValues> {
    const outcome = new AsyncSubject<FlagView>();
    this.store.refresh();
    this.whenIdle().subscribe(outcome);
    return outcome.pipe(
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

  /** Resolves when the flags for the current context are in, or at the deadline. Never rejects. */
  whenReady(): Promise<void> {
    return completion(this.whenSettled());
  }

  /** Records a conversion. It does nothing without `withTracking`. */
  track(name: string, data?: Readonly<Record<string, unknown>>): void {
    untracked(() => {
      this.store.catchUp();
      for (const each of this.store.hooks) each.onTrack?.(name, data);
    });
  }

  private current(): FlagView {
    this.store.catchUp();
    return this.latest();
  }

  private whenSettled(): Observable<FlagView> {
    return this.store.when(({ isSettled }) => isSettled);
  }

  private whenIdle(): Observable<FlagView> {
    return this.store.when(({ isBusy }) => !isBusy);
  }

  private watch<T>(read: () => T): Observable<T> {
    return this.views.pipe(
      map(() => untracked(read)),
      distinctUntilChanged<T>(isSameData),
    );
  }
}

function completion(events: Observable<unknown>): Promise<void> {
  return new Promise((resolve) => events.subscribe({ complete: resolve }));
}
