import {
  BrowserPlatformLocation,
  HashLocationStrategy,
  Location,
  LocationStrategy,
  PlatformLocation,
} from '@angular/common';
import { SpyLocation } from '@angular/common/testing';
import { Component, importProvidersFrom, NgModule } from '@angular/core';
import {
  NavigationStart,
  provideRouter,
  Router,
  RouterModule,
  Routes,
  withEnabledBlockingInitialNavigation,
  withPreloading,
  withRouterConfig,
} from '@angular/router';
import {
  FeatureFlagGuard,
  featureFlagGuard,
  FeatureFlagModule,
  FeatureFlagPreloadingStrategy,
  provideFeatureFlags,
  withRouteEviction,
} from 'ngx-flagline';
import { BehaviorSubject } from 'rxjs';
import { captureConsole, eventually, pageText, sleep, startApp } from '../../../spec-support/app';

const logged = captureConsole();

let pages = 0;
const page = (template: string): any =>
  Component({ template, selector: `app-page-${pages++}` })(class {});
const needs = (requiredFeatureFlag: any, featureFlagRedirect?: string) => ({
  requiredFeatureFlag,
  featureFlagRedirect,
});

async function open(
  url: string,
  routes: Routes,
  on: string[],
  router: any[] = [],
  features: any[] = [],
) {
  const location = new SpyLocation();
  location.setInitialPath(url);
  const answers = new BehaviorSubject(on);
  const all = [
    ...routes,
    ...['pricing', 'help', ''].map((path) => ({ path, component: page(path || 'home') })),
  ];
  const { app, get } = await startApp([
    { provide: Location, useValue: location },
    provideRouter(all, ...router),
    provideFeatureFlags({ source: () => answers }, ...features),
  ]);
  await app.whenStable();
  return { router: get(Router) as Router, answers };
}

describe.each<[string, any]>([
  ['function', featureFlagGuard],
  ['class', FeatureFlagGuard],
])('the guard %s', (_, guard) => {
  const guarded = (path: string, data: any, kind = 'canActivate') => ({
    path,
    component: page(path),
    [kind]: [guard],
    data,
  });

  it.each([[[]], [[withEnabledBlockingInitialNavigation()]]])(
    'renders the redirect target when the first navigation is refused (C1)',
    async (features) => {
      const { router } = await open(
        '/beta',
        [guarded('beta', needs('beta', '/pricing?from=beta#plans'))],
        [],
        features,
      );
      await eventually(() =>
        expect([router.url, pageText()]).toEqual(['/pricing?from=beta#plans', 'pricing']),
      );
    },
  );

  it('admits when the condition holds, and redirects to / by default', async () => {
    const { router } = await open(
      '/a',
      [guarded('a', needs(['a', '!b'])), guarded('b', needs('b'))],
      ['a'],
    );
    expect(pageText()).toBe('a');
    await router.navigateByUrl('/b');
    expect(router.url).toBe('/');
  });

  describe.each(['canActivate', 'canMatch'])('as %s', (kind) => {
    it.each([
      ['itself', '/a'],
      ['a route that redirects back', '/b'],
    ])('ends a redirect to %s with one error (C2)', async (_, target) => {
      const { router } = await open(
        '/',
        [guarded('a', needs('a', target), kind), guarded('b', needs('b', '/a'), kind)],
        [],
      );
      expect(await router.navigateByUrl('/a')).toBe(false);
      expect(logged.errors).toEqual([expect.stringContaining('route "a" is in a redirect loop')]);
      expect(router.url).toBe('/');
    });

    it('does not take a second visit for a loop', async () => {
      const { router } = await open('/pricing', [guarded('a', needs('a', '/pricing'), kind)], []);
      for (const url of ['/a', '/a', '/help', '/a']) await router.navigateByUrl(url);
      expect([router.url, logged.errors]).toEqual(['/pricing', []]);
    });

    describe.each(['emptyOnly', 'always'] as const)(
      'with %s inheritance (C3)',
      (paramsInheritanceStrategy) => {
        it.each([
          [['a', 'b'], '/a/b/c'],
          [['a'], '/help'],
          [['b'], '/pricing'],
          [[], '/pricing'],
        ])('with %j on lands on %s', async (on, landing) => {
          const grandchild = guarded('c', undefined, kind);
          const children = [{ path: 'b', data: needs('b', '/help'), children: [grandchild] }];
          const routes = [
            { path: 'a', data: needs('a', '/pricing'), loadChildren: () => children },
          ];
          const { router } = await open('/a/b/c', routes, on, [
            withRouterConfig({ paramsInheritanceStrategy }),
          ]);
          expect(router.url).toBe(landing);
        });
      },
    );
  });

  it("checks each child's flag as canActivateChild, with the parent's redirect", async () => {
    const children = ['a', 'b'].map((path) => ({
      path,
      component: page(path),
      data: { requiredFeatureFlag: path },
    }));
    const { router } = await open(
      '/p/a',
      [{ path: 'p', canActivateChild: [guard], data: { featureFlagRedirect: '/help' }, children }],
      ['a'],
    );
    expect(router.url).toBe('/p/a');
    await router.navigateByUrl('/p/b');
    expect(router.url).toBe('/help');
  });

  it('guards a named outlet, and can redirect into one', async () => {
    const aside = (path: string, data: any) => ({ ...guarded(path, data), outlet: 'aside' });
    const routes = [aside('a', needs('a', '/help(aside:b)')), aside('b', needs('b'))];
    const { router } = await open('/pricing(aside:a)', routes, ['b']);
    expect(router.url).toBe('/help(aside:b)');
  });

  it('takes several guards on one route for one refusal, not a loop', async () => {
    const route = {
      path: 'a',
      canActivate: [guard, featureFlagGuard],
      canActivateChild: [guard],
      data: needs('a', '/help'),
      children: [guarded('b', undefined)],
    };
    const { router } = await open('/a/b', [route], []);
    expect([router.url, logged.errors]).toEqual(['/help', []]);
  });

  it('falls through to the next route of the path as canMatch', async () => {
    await open(
      '/a',
      [guarded('a', needs('a'), 'canMatch'), { path: 'a', component: page('classic') }],
      [],
    );
    expect(pageText()).toBe('classic');
  });

  it('refuses a route with no flag, says why, and leaves no blank page', async () => {
    await open('/a', [guarded('a', { requiredFlag: 'a' })], ['a']);
    expect(pageText()).toBe('home');
    expect(logged.errors).toEqual([expect.stringMatching(/route "a".*no requiredFeatureFlag/)]);
  });
});

it('guards and renders a lazy NgModule under hash routing', async () => {
  const lazyRoutes = ['a', 'b'].map((path) => ({
    path,
    component: Component({
      selector: `app-lazy-${path}`,
      imports: [FeatureFlagModule],
      template: `<p *featureFlag="'a'">${path}</p>`,
    })(class {}),
    canActivate: [FeatureFlagGuard],
    data: needs(path, '/lazy/a?from=b'),
  }));
  @NgModule({ imports: [FeatureFlagModule, RouterModule.forChild(lazyRoutes)] })
  class Lazy {}
  location.hash = '#/lazy/b';
  await startApp([
    { provide: Location, useClass: Location },
    importProvidersFrom(
      RouterModule.forRoot([{ path: 'lazy', loadChildren: () => Lazy }], { useHash: true }),
      FeatureFlagModule.forRoot({ source: async () => ['a'] }),
    ),
    { provide: LocationStrategy, useClass: HashLocationStrategy },
    { provide: PlatformLocation, useClass: BrowserPlatformLocation },
  ]);
  await eventually(() => expect([location.hash, pageText()]).toEqual(['#/lazy/a?from=b', 'a']));
});

describe('withRouteEviction (C4)', () => {
  const start = (routes: Routes) => open('/a', routes, ['a'], [], [withRouteEviction()]);

  it('leaves for the redirect when the flag turns off, and not for another flag', async () => {
    const { router, answers } = await start([
      {
        path: 'a',
        component: page('a'),
        canActivate: [featureFlagGuard],
        data: needs('a', '/pricing'),
      },
    ]);
    const started: string[] = [];
    router.events.subscribe((event) => event instanceof NavigationStart && started.push(event.url));
    answers.next(['a', 'other']);
    await sleep(10);
    answers.next([]);
    await eventually(() => expect(pageText()).toBe('pricing'));
    expect(started).toEqual(['/pricing']);
  });

  it.each([
    [[{ path: 'a', component: page('classic') }], 'classic'],
    [[], 'home'],
  ])('lets the next route take over under canMatch, if there is one', async (others, text) => {
    const { answers } = await start([
      { path: 'a', component: page('new'), canMatch: [featureFlagGuard], data: needs('a') },
      ...others,
    ]);
    answers.next([]);
    await eventually(() => expect(pageText()).toBe(text));
  });

  it('asks canDeactivate only once', async () => {
    const stay = jest.fn(() => false);
    const { answers } = await start([
      { path: 'a', component: page('a'), canDeactivate: [stay], data: needs('a') },
    ]);
    for (const on of [[], ['other']]) {
      answers.next(on);
      await sleep(10);
    }
    expect([pageText(), stay.mock.calls.length]).toEqual(['a', 1]);
  });
});

it('downloads nothing behind an off flag, by canMatch or by preloading (C5)', async () => {
  const loaded: string[] = [];
  const children = (name: string) => () => (loaded.push(name), []);
  const routes = [
    {
      path: 'children',
      canMatch: [featureFlagGuard],
      data: needs('off', '/'),
      loadChildren: children('children'),
    },
    {
      path: 'component',
      canMatch: [featureFlagGuard],
      data: needs('off', '/'),
      loadComponent: () => (loaded.push('component'), page('x')),
    },
    {
      path: 'parent',
      data: needs('off'),
      children: [{ path: 'below', loadChildren: children('below') }],
    },
    { path: 'on', data: needs('on'), loadChildren: children('on') },
    { path: 'plain', loadChildren: children('plain') },
  ];
  const { router } = await open(
    '/children',
    routes,
    ['on'],
    [withPreloading(FeatureFlagPreloadingStrategy)],
  );
  await router.navigateByUrl('/component');
  await eventually(() => expect(loaded).toEqual(['on', 'plain']));
});
