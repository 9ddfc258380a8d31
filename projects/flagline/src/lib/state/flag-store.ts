import { InjectionToken } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { BehaviorSubject, Observable } from 'rxjs';
import { OptionsInForce } from '../options';
import { FlagState } from './flag-state';
import { FlagView } from './flag-view';
import { FlagHooks } from './hooks';

/** Turns the context and the sources' answers into one stream of views. */
export interface FlagStore {
  readonly options: OptionsInForce;
  readonly hooks: readonly FlagHooks[];
  readonly views: BehaviorSubject<FlagView>;
  state(): FlagState;
  /** The first view, now or later, for which `test` holds. */
  when(test: (view: FlagView) => unknown): Observable<FlagView>;
  /** Applies a change of a signal context at once, ahead of its effect. */
  catchUp(): void;
  start(): void;
  /** Lets a plugin take part from now on. Runs in an injection context. */
  join(plugin: FlagPlugin): void;
  setContext(context: FlagContext): void;
  /** Asks every source again. If the context is still awaited, its arrival does that. */
  refresh(): void;
  /** Forgets every answer, and asks again. */
  restart(): void;
  /** Decides every flag afresh, after a change that the state does not hold. */
  redecide(): void;
  /** Publishes once, after all of `work`. */
  batch(work: () => void): void;
}

/** Runs once, in an injection context. */
export type FlagPlugin = (store: FlagStore) => FlagHooks;

export const FLAG_STORE = new InjectionToken<FlagStore>('');

export const FLAG_PLUGINS = new InjectionToken<FlagPlugin[]>('');
