import { Component, inject, Injectable, OnDestroy } from '@angular/core';
import { FeatureFlagService, provideFeatureFlags } from 'ngx-flagline';
import { BehaviorSubject } from 'rxjs';
import { captureConsole, manualSource, sleep, startApp } from '../../../spec-support/app';

const logged = captureConsole();

it.each<[string, (flags: FeatureFlagService, contexts: BehaviorSubject<object>) => unknown]>([
  ['signs the user out', (flags) => flags.setContext({})],
  ['asks for flags', (flags) => flags.fetchFlags()],
  ['has the context emit', (_, contexts) => contexts.next({})],
])('ends quietly when an ngOnDestroy %s (D5)', async (_, lastAct) => {
  const contexts = new BehaviorSubject<object>({ user: { id: 1 } });
  @Injectable({ providedIn: 'root' })
  class Session implements OnDestroy {
    flags = inject(FeatureFlagService);
    ngOnDestroy() {
      lastAct(this.flags, contexts);
    }
  }
  @Component({ selector: 'app-root', template: '' })
  class Root implements OnDestroy {
    flags = inject(Session).flags;
    ngOnDestroy() {
      lastAct(this.flags, contexts);
    }
  }
  const source = manualSource();
  const options = { source, context: () => contexts, blocking: false };
  const { app, flags } = await startApp([provideFeatureFlags(options)], Root);
  source.answer({ a: true });
  const seen: unknown[] = [];
  flags
    .getFlag('a')
    .subscribe({ next: (isOn) => seen.push(isOn), complete: () => seen.push('end') });

  app.destroy();
  await sleep();
  expect(seen).toEqual([true, 'end']);
  expect(source.calls.map(({ answers }) => answers.observed)).toEqual([false]);
  expect(logged).toEqual({ warnings: [], errors: [] });
});
