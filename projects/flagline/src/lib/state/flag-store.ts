import { InjectionToken, untracked } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { BehaviorSubject, filter, map, Observable, take } from 'rxjs';
import { OptionsInForce } from '../options';
import { createFlagStore } from './create-store';
import { FlagState } from './flag-state';
import { FlagHooks } from './plugin';
import { SourceSlot } from './source-slot';

/** Turns the context and the sources' answers into one stream of states. */
export interface FlagStore {
  readonly options: OptionsInForce;
  readonly hooks: FlagHooks;
  readonly slots: readonly SourceSlot[];
  readonly state: BehaviorSubject<FlagState>;
  readonly context: FlagContext;
  /** True until the current user's flags are in, or the deadline. */
  isLoading: boolean;
  /** Applies a change of a signal context at once, ahead of its effect. */
  catchUp(): void;
  start(): void;
  setContext(context: FlagContext): void;
  /** Asks every source again. If the context is still awaited, its arrival does that. */
  refresh(): void;
  /** Publishes the state, if anything in it has changed. `isOutdated` decides every flag afresh. */
  update(isOutdated?: boolean): void;
  /** Publishes once, after all of `work`. */
  batch(work: () => void): void;
}

export const FLAG_STORE = new InjectionToken<FlagStore>('', { factory: createFlagStore });

/** The first state, now or later, for which `test` holds. */
export function when(
  { state, catchUp }: FlagStore,
  test: (state: FlagState) => boolean,
): Observable<FlagState> {
  return state.pipe(
    map(() => {
      untracked(catchUp);
      return state.value;
    }),
    filter(test),
    take(1),
  );
}

export function whenLoaded(store: FlagStore): Observable<FlagState> {
  return when(store, ({ status }) => status !== 'loading');
}
