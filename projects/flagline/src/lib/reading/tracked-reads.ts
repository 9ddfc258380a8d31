import { inject, InjectionToken, signal, WritableSignal } from '@angular/core';
import { Evaluation } from 'ngx-flagline/core';
import { holds } from '../condition';
import { FlagCondition } from '../flag-types';
import { isSameData } from '../same-data';
import { FLAG_STORE } from '../state/flag-store';
import { injectStore } from '../state/inject-store';
import { UsageWarnings } from './usage-warnings';

declare const ngDevMode: unknown;

/**
 * Reads through one signal for each key. A view depends on its own keys alone, and checking it
 * again evaluates nothing.
 */
export interface TrackedReads {
  /** Only the value, `enabled` and the variant are kept current. */
  read(key: string): Evaluation;
  /** `isOn` replaces the usual meaning of a key. */
  holds(condition: FlagCondition, isOn?: (key: string) => boolean): boolean;
}

/** `latest` is what the signal was last given. Most flags keep theirs, which is quicker to see here. */
interface Cell {
  readonly current: WritableSignal<Evaluation>;
  latest: Evaluation;
}

export const TRACKED_READS = new InjectionToken<TrackedReads>('', { factory: trackReads });

/** Runs in an injection context. */
export function trackReads(): TrackedReads {
  const { views, hooks, catchUp } = injectStore();
  const cells = new Map<string, Cell>();
  // With no set-up every key is unknown, and FL301 has said why.
  const warnings =
    (typeof ngDevMode === 'undefined' || ngDevMode) && inject(FLAG_STORE, { optional: true })
      ? new UsageWarnings(views)
      : undefined;
  let { snapshot } = views.value;

  views.subscribe(() => {
    if (views.value.snapshot === snapshot) return;
    snapshot = views.value.snapshot;
    cells.forEach((cell, key) => {
      const latest = snapshot.evaluate(key);
      if (latest === cell.latest) return;
      cell.latest = latest;
      cell.current.set(latest);
    });
  });

  function read(key: string): Evaluation {
    catchUp();
    let cell = cells.get(key);
    if (!cell) {
      const latest = snapshot.evaluate(key);
      cell = { current: signal(latest, { equal: looksTheSame }), latest };
      cells.set(key, cell);
    }
    const evaluation = cell.current();
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnings?.checkKey(key);
    for (const each of hooks) each.onRead?.(key, evaluation);
    return evaluation;
  }

  function isEnabled(key: string): boolean {
    const evaluation = read(key);
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnings?.checkSwitch(key, evaluation);
    return evaluation.enabled;
  }

  return {
    read,
    holds: (condition, isOn = isEnabled) => holds(condition, isOn, warnings?.malformed),
  };
}

function looksTheSame(a: Evaluation, b: Evaluation): boolean {
  return a.enabled === b.enabled && a.variant === b.variant && isSameData(a.value, b.value);
}
