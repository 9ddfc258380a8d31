import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, RedirectCommand, Router, RouterOutlet, Routes } from '@angular/router';
import {
  FeatureFlagDirective,
  FeatureFlagPipe,
  featureFlagGuard,
  FeatureFlagService,
  provideFeatureFlags,
  withRouteEviction,
} from 'ngx-flagline';
import { BehaviorSubject, firstValueFrom } from 'rxjs';
import { captureConsole, eventually, pageText, sleep, startApp } from '../../../spec-support/app';

const logged = captureConsole();

@Component({ imports: [RouterOutlet], template: '<router-outlet /><router-outlet name="side" />' })
class Page {}

const page = (path: string, more = {}) => ({ path, component: Page, ...more });
const flagged = (path: string, kind: string, redirect?: unknown, more = {}) =>
  page(path, {
    [kind]: [featureFlagGuard],
    data: { requiredFeatureFlag: 'beta', featureFlagRedirect: redirect },
    ...more,
  });

async function start(routes: Routes, on: string[]) {
  const answers = new BehaviorSubject(on);
  const { app, get } = await startApp([
    provideRouter([...routes, page('')]),
    provideFeatureFlags({ source: () => answers, defaults: { beta: false } }, withRouteEviction()),
  ]);
  await app.whenStable();
  return { router: get(Router) as Router, answers };
}

describe.each([
  ['canActivate', false],
  ['canMatch', false],
  ['canActivate', true],
  ['canMatch', true],
])('%s, evicting: %s', (kind, isEvicted) => {
  async function landing(url: string, routes: Routes): Promise<string> {
    const { router, answers } = await start(routes, isEvicted ? ['beta'] : []);
    await router.navigateByUrl(url);
    if (!isEvicted) return router.url;
    const opened = router.url;
    answers.next([]);
    await eventually(() => expect(router.url).not.toBe(opened));
    return router.url;
  }
  const org = (redirect: unknown) => [
    page('org/:id', {
      loadChildren: () => [flagged('beta/:tab', kind, redirect), page('home')],
      component: undefined,
    }),
  ];

  it.each([
    ['/org/7/beta/a', '/org/:id/home', '/org/7/home'],
    [
      '/org/7/beta/a%26b=c',
      '/org/:id/home?t=:tab&s=:other#:id',
      '/org/7/home?t=a%26b%3Dc&s=:other#7',
    ],
    ['/org/a%2Fb%28x:y%29%3F/beta/a', '/org/:id/home', '/org/a%2Fb%28x:y%29%3F/home'],
    [
      '/org/7/beta/a?q=1',
      (to: any) => `/org/${to.paramMap.get('id')}/home?q=${to.queryParams.q}`,
      '/org/7/home?q=1',
    ],
    [
      '/org/7/beta/a',
      ({ params }: any) => inject(Router).createUrlTree(['org', params.tab, 'home']),
      '/org/a/home',
    ],
    [
      '/org/7/beta/a',
      () => new RedirectCommand(inject(Router).parseUrl('/org/1/home')),
      '/org/1/home',
    ],
  ])('sends %s by %s (J1)', async (url, redirect, expected) => {
    expect([await landing(url, org(redirect)), logged.errors]).toEqual([expected, []]);
  });

  it.each([
    [['/org', 7], 'not a URL in this app'],
    ['https://example.com', 'not a URL in this app'],
    ['/org/:missing/home', 'no value for :missing'],
    [async () => '/org/1/home', 'not a URL in this app'],
    [() => JSON.parse('{'), 'JSON'],
  ])('reports the redirect %s, and goes to / (J2)', async (redirect, cause) => {
    expect(await landing('/org/7/beta/a', org(redirect))).toBe('/');
    expect(logged.errors).toEqual([
      expect.stringMatching(`route "beta/:tab".*${cause}.*UrlTree.*FL320`),
    ]);
  });

  it.each([
    ['/inbox(side:chat)?q=1#top', '/inbox?q=1#top'],
    ['/org/7/(inbox//side:chat)(side:help)', '/org/7/inbox(side:help)'],
  ])('closes only the named outlet in %s (J3)', async (url, expected) => {
    const pages = () => [page('inbox'), flagged('chat', kind, undefined, { outlet: 'side' })];
    const routes = [
      ...pages(),
      page('help', { outlet: 'side' }),
      page('org/:id', { children: pages() }),
    ];
    expect([await landing(url, routes), logged.errors]).toEqual([expected, []]);
  });
});

it("fills in a child's parameter as canActivateChild (J1)", async () => {
  const children = [page(':tab', { data: { requiredFeatureFlag: 'beta' } })];
  const data = { featureFlagRedirect: '/old/:id/:tab' };
  const routes = [
    page('org/:id', { canActivateChild: [featureFlagGuard], data, children }),
    page('old/:a/:b'),
  ];
  const { router } = await start(routes, []);
  await router.navigateByUrl('/org/7/x');
  expect(router.url).toBe('/old/7/x');
});

it('fills in the parameters of a route made by hand, with a mocked router (J1)', async () => {
  TestBed.configureTestingModule({
    providers: [
      { provide: Router, useValue: { parseUrl: (url: string) => url } },
      { provide: FeatureFlagService, useValue: { isFeatureEnabled: () => false } },
    ],
  });
  const route: any = {
    params: { id: 7 },
    data: { requiredFeatureFlag: 'a', featureFlagRedirect: '/org/:id' },
  };
  const result = TestBed.runInInjectionContext(() => featureFlagGuard(route));
  expect(await firstValueFrom(result)).toBe('/org/7');
});

it('names the flag when canMatch leaves no route, but not after an eviction (J4)', async () => {
  const { router, answers } = await start([flagged('a', 'canMatch')], ['beta']);
  await router.navigateByUrl('/a');
  answers.next([]);
  await eventually(() => expect(router.url).toBe('/'));
  expect(logged.errors).toEqual([]);
  await expect(router.navigateByUrl('/a')).rejects.toThrow('NG04002');
  expect(logged.errors).toEqual([expect.stringMatching(/route "a".*"beta".*featureFlagRedirect/)]);
});

it("judges a host's flag and a remote's flag each by its own set-up (K5)", async () => {
  const remoteAnswers = new BehaviorSubject(['own']);
  const remote = page('own', {
    providers: [provideFeatureFlags({ source: () => remoteAnswers, defaults: { own: false } })],
    canActivate: [featureFlagGuard],
    data: { requiredFeatureFlag: 'own' },
  });
  const { router } = await start(
    [flagged('remote', 'canActivate', '/', { children: [remote] })],
    ['beta'],
  );
  await router.navigateByUrl('/remote/own');
  await sleep(10);
  expect(router.url).toBe('/remote/own');
  remoteAnswers.next([]);
  await eventually(() => expect(router.url).toBe('/'));
  expect([logged.errors, logged.warnings]).toEqual([[], [expect.stringContaining('FL302')]]);
});

it('has every flag off in a host with no set-up, with one message (K5)', async () => {
  @Component({
    selector: 'app-root',
    imports: [FeatureFlagDirective, FeatureFlagPipe],
    template: `<i *featureFlag="'a'">new</i><i *featureFlag="'!a'">old</i> {{ 'b' | featureFlag }}`,
  })
  class Host {}
  const { app, get } = await startApp(
    [provideRouter([flagged('a', 'canActivate'), page('')])],
    Host,
  );
  await get(Router).navigateByUrl('/a');
  await app.whenStable();
  expect([pageText(), get(Router).url]).toEqual(['old false', '/']);
  expect([logged.errors, logged.warnings]).toEqual([[expect.stringContaining('FL301')], []]);
});
