import { Location } from '@angular/common';
import { SpyLocation } from '@angular/common/testing';
import { Component } from '@angular/core';
import { NavigationStart, provideRouter, ResolveEnd, Router } from '@angular/router';
import {
  featureFlagGuard,
  provideFeatureFlags,
  withCache,
  withRouteEviction,
  withTracking,
} from 'ngx-flagline';
import {
  captureConsole,
  eventually,
  manualSource,
  pageText,
  sleep,
  startApp,
} from '../../../spec-support/app';

captureConsole();
beforeEach(() => localStorage.clear());

@Component({ selector: 'app-beta', template: 'beta' })
class Beta {}

@Component({ selector: 'app-pricing', template: 'pricing' })
class Pricing {}

describe.each(['canActivate', 'canMatch'])('a deep link on cached flags, under %s', (kind) => {
  async function revisit(cached: object, { timeout = Infinity, features = [] as any[] } = {}) {
    const earlier = await startApp([provideFeatureFlags({ source: () => cached }, withCache())]);
    earlier.app.destroy();
    const location = new SpyLocation();
    location.setInitialPath('/beta');
    const source = manualSource();
    const data = { requiredFeatureFlag: 'beta', featureFlagRedirect: '/pricing' };
    const { get } = await startApp([
      { provide: Location, useValue: location },
      provideRouter([
        { path: 'beta', component: Beta, [kind]: [featureFlagGuard], data },
        { path: 'pricing', component: Pricing },
      ]),
      provideFeatureFlags({ source, timeout }, withCache(), ...features),
    ]);
    return { source, router: get(Router) as Router };
  }
  const shows = (text: string) => eventually(() => expect(pageText()).toBe(text));

  it.each<[object, object, string]>([
    [{ beta: false }, { beta: true }, 'beta'],
    [{ other: true }, { beta: true }, 'beta'],
    [{ beta: false }, { beta: false }, 'pricing'],
    [{ beta: false }, new Error('down'), 'pricing'],
  ])(
    'waits for the source if the cache is %j, and on %p shows %s',
    async (cached, answer, page) => {
      const { source } = await revisit(cached);
      await sleep(50);
      expect(pageText()).toBe('');
      source.answer(answer);
      await shows(page);
    },
  );

  it('is refused at the deadline', async () => {
    await revisit({ beta: false }, { timeout: 30 });
    await shows('pricing');
  });

  it('counts no exposure to the cached value that it did not act on', async () => {
    const values: unknown[] = [];
    const features = [withTracking(({ value }) => values.push(value))];
    const { source } = await revisit({ beta: false }, { features });
    await sleep(10);
    source.answer({ beta: true });
    await shows('beta');
    expect(values).toEqual([true]);
  });

  it.each([[[]], [[withRouteEviction()]]])(
    'is admitted at once, and left once when the source says off',
    async (features) => {
      const { source, router } = await revisit({ beta: true }, { features });
      await shows('beta');
      const started: string[] = [];
      router.events.subscribe(
        (event) => event instanceof NavigationStart && started.push(event.url),
      );
      source.answer({ beta: false });
      await shows('pricing');
      expect(started).toEqual(['/pricing']);
    },
  );

  it('is left when the source says off after a failure', async () => {
    const { source } = await revisit({ beta: true });
    await shows('beta');
    source.answer(new Error('down'));
    await sleep(10);
    expect(pageText()).toBe('beta');
    source.answer({ beta: false });
    await shows('pricing');
  });

  it('is left when the source says off before the navigation ends', async () => {
    const { source, router } = await revisit({ beta: true });
    await shows('beta');
    await router.navigateByUrl('/pricing');
    router.events.subscribe((event) => {
      if (event instanceof ResolveEnd) source.answer({ beta: false });
    });
    expect(await router.navigateByUrl('/beta')).toBe(true);
    await eventually(() => expect(router.url).toBe('/pricing'));
  });

  it('stays open through a later change, once the source has confirmed it', async () => {
    const { source } = await revisit({ beta: true });
    await shows('beta');
    await sleep(10);
    source.answer({ beta: true });
    source.answer({ beta: false });
    await sleep(20);
    expect(pageText()).toBe('beta');
  });
});
