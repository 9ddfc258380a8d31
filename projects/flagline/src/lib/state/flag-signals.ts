import { inject, Injectable, signal, WritableSignal } from '@angular/core';
import { Evaluation } from 'ngx-flagline/core';
import { holds } from '../condition';
import { FlagCondition } from '../flag-types';
import { FlagStore } from './flag-store';
import { isSameData } from './same-data';
import { UsageWarnings } from './usage-warnings';

declare const ngDevMode: unknown;

/**
 * One signal for each key that has been read. A view depends on its own keys alone, and checking
 * it again evaluates nothing.
 */
@Injectable({ providedIn: 'root' })
export class FlagSignals {
  private readonly store = inject(FlagStore);
  private readonly signals = new Map<string, WritableSignal<Evaluation>>();
  private readonly warnings =
    typeof ngDevMode === 'undefined' || ngDevMode ? new UsageWarnings(this.store.state) : undefined;
  private snapshot = this.store.state.value.snapshot;

  /** A tracked read. Only the value, `enabled` and the variant are kept current. */
  read(key: string): Evaluation {
    this.store.catchUp?.();
    let current = this.signals.get(key);
    if (!current) {
      current = signal(this.snapshot.evaluate(key), { equal: looksTheSame });
      this.signals.set(key, current);
    }
    const evaluation = current();
    this.warnings?.checkKey(key);
    this.store.hooks.onRead?.(key, evaluation);
    return evaluation;
  }

  /** A tracked read of a condition. `isOn` replaces the usual meaning of a key. */
  holds(condition: FlagCondition, isOn: (key: string) => boolean = this.isOn): boolean {
    return holds(condition, isOn, this.warnings?.malformed);
  }

  private readonly isOn = (key: string): boolean => {
    const evaluation = this.read(key);
    this.warnings?.checkSwitch(key, evaluation);
    return evaluation.enabled;
  };

  constructor() {
    const { state } = this.store;
    state.subscribe(() => {
      if (state.value.snapshot === this.snapshot) return;
      const snapshot = (this.snapshot = state.value.snapshot);
      this.signals.forEach((current, key) => current.set(snapshot.evaluate(key)));
    });
  }
}

function looksTheSame(a: Evaluation, b: Evaluation): boolean {
  return (
    a === b || (a.enabled === b.enabled && a.variant === b.variant && isSameData(a.value, b.value))
  );
}
