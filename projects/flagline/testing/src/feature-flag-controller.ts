import { inject, Injectable, InjectionToken, Injector } from '@angular/core';
import { FlagDocument, FlagKey, FlagSource, FlagValue } from 'ngx-flagline';
import { FLAG_STORE, IfFlagIsNew, KnownKey, toError } from 'ngx-flagline/internal/angular';
import { BehaviorSubject, filter, map } from 'rxjs';
import { Definition } from './test-flags';

export const INITIAL_FLAGS = new InjectionToken<FlagDocument>('INITIAL_FLAGS');

/** What the swapped source is doing: answering with these changes, failing, or keeping silent. */
type Behaviour = ReadonlyMap<string, unknown> | Error | 'loading';

/** The sources that stand in for the app's own. */
@Injectable()
export class TestSources {
  readonly behaviour = new BehaviorSubject<Behaviour>(new Map());
  private readonly initial = inject(INITIAL_FLAGS);

  readonly sources: FlagSource[] = [
    this.source(() => this.initial),
    this.source((changes) => Object.fromEntries(changes)),
  ];

  private source(answer: (changes: ReadonlyMap<string, unknown>) => FlagDocument): FlagSource {
    const answers = this.behaviour.pipe(
      filter((behaviour) => behaviour !== 'loading'),
      map((behaviour) => (behaviour instanceof Error ? behaviour : answer(behaviour))),
    );
    return Object.assign(() => answers, { shared: true });
  }
}

/** Changes flags in a spec. Every method takes effect at once. */
@Injectable()
export class FeatureFlagController {
  private readonly behaviour = inject(TestSources).behaviour;
  private readonly injector = inject(Injector);
  private readonly changes = new Map<string, unknown>();

  /** Sets one flag. This is an answer, so it also ends `loading()` and `fail()`. */
  set<Key extends FlagKey>(
    key: KnownKey<Key, IfFlagIsNew>,
    value: FlagValue<Key> | Definition,
  ): void {
    this.changes.set(key, value);
    this.become(this.changes);
  }

  /** Goes back to the flags that the spec began with. */
  reset(): void {
    this.changes.clear();
    this.become(this.changes);
  }

  /** Goes back to before the first answer, with no deadline. */
  loading(): void {
    this.become('loading');
    this.injector.get(FLAG_STORE).restart();
  }

  /** Makes the source fail: `status` becomes `stale`, or `fallback` after `loading()`. */
  fail(error: Error = new Error('The flag source failed, as the spec asked.')): void {
    this.become(toError(error));
  }

  private become(behaviour: Behaviour): void {
    this.injector.get(FLAG_STORE).batch(() => this.behaviour.next(behaviour));
  }
}
