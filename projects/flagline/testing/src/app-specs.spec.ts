// What apps' own specs do, with the testing helpers and without them.
import { HttpErrorResponse, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  AfterContentInit,
  AfterViewInit,
  Component,
  ContentChild,
  ElementRef,
  ViewChild,
} from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { ActivatedRouteSnapshot, provideRouter, Router } from '@angular/router';
import {
  FeatureFlagGuard,
  FeatureFlagModule,
  FeatureFlagService,
  httpSource,
  provideFeatureFlags,
} from 'ngx-flagline';
import { FeatureFlagController, provideFeatureFlagsTesting } from 'ngx-flagline/testing';
import { firstValueFrom } from 'rxjs';
import { captureConsole, sleep } from '../../spec-support/app';

captureConsole();

const provide = (...providers: any[]) => TestBed.configureTestingModule({ providers });
const decide = async (route: any) =>
  `${await firstValueFrom(TestBed.inject(FeatureFlagGuard).canActivate(route, {} as any))}`;
const needs = (requiredFeatureFlag: string, featureFlagRedirect: unknown = '/pricing') => ({
  requiredFeatureFlag,
  featureFlagRedirect,
});

describe('a guard that is called directly', () => {
  it.each<[string, (data: object) => object]>([
    ['data alone', (data) => ({ data })],
    ['an empty pathFromRoot', (data) => ({ data, pathFromRoot: [] })],
    ['a routeConfig alone', (data) => ({ routeConfig: { path: 'a', data } })],
    ['the constructor', (data) => Object.assign(new ActivatedRouteSnapshot(), { data })],
  ])('takes a snapshot made with %s', async (_, snapshot) => {
    provide(provideFeatureFlagsTesting({ a: true, b: false }));
    expect(await decide(snapshot(needs('a')))).toBe('true');
    expect(await decide(snapshot(needs('b')))).toBe('/pricing');
  });

  it('needs only parseUrl of a mocked router', async () => {
    const router = { parseUrl: (url: string) => `tree of ${url}` };
    provide(provideFeatureFlagsTesting({ a: false }), { provide: Router, useValue: router });
    expect(await decide({ data: needs('a') })).toBe('tree of /pricing');
  });

  it('takes a redirect without its slash, or as a UrlTree', async () => {
    provide(provideFeatureFlagsTesting({ a: false }));
    for (const redirect of ['help?a=1#b', TestBed.inject(Router).parseUrl('/help?a=1#b')])
      expect(await decide({ data: needs('a', redirect) })).toBe('/help?a=1#b');
  });
});

it('ends a navigation that waits for flags quietly when the spec ends', async () => {
  const route = { path: 'a', canActivate: [FeatureFlagGuard], data: needs('a'), children: [] };
  provide(provideFeatureFlagsTesting(), provideRouter([route]));
  TestBed.inject(FeatureFlagController).loading();
  const outcome = TestBed.inject(Router).navigateByUrl('/a').catch(String);
  await sleep();
  TestBed.resetTestingModule();
  expect(await outcome).toBe(false);
});

it('decides the guard, directive and pipe by a mock with only isFeatureEnabled', async () => {
  @Component({
    imports: [FeatureFlagModule],
    template: `<i *featureFlag="'a'">a</i><i *featureFlag="'b'">b</i>{{ 'a' | featureFlag }}`,
  })
  class Page {}
  const mock = { isFeatureEnabled: (key: string) => key === 'a' };
  provide({ provide: FeatureFlagService, useValue: mock });
  const fixture = TestBed.createComponent(Page);
  fixture.detectChanges();
  expect(fixture.nativeElement.textContent).toBe('atrue');
  expect(await decide({ data: needs('a') })).toBe('true');
  expect(await decide({ data: needs('b') })).toBe('/pricing');
});

it('fills queries in time for their hooks, and never binds the value of an off flag', async () => {
  const seen: unknown[] = [];
  @Component({ selector: 'app-card', template: '<ng-content />' })
  class Card implements AfterContentInit {
    @ContentChild('text') text?: ElementRef;
    ngAfterContentInit() {
      seen.push(!!this.text);
    }
  }
  @Component({
    imports: [FeatureFlagModule, Card],
    template: `<app-card
      ><p #text *featureFlag="'a'; let value">{{ note(value) }}</p></app-card
    >`,
  })
  class Page implements AfterViewInit {
    @ViewChild('text') text?: ElementRef;
    note = (value: unknown) => void bound.add(value);
    ngAfterViewInit() {
      seen.push(!!this.text);
    }
  }
  const bound = new Set();
  provide(provideFeatureFlagsTesting({ a: 'on' }));
  const fixture = TestBed.createComponent(Page);
  fixture.autoDetectChanges();
  await fixture.whenStable();
  TestBed.inject(FeatureFlagController).set('a', 'off');
  await fixture.whenStable();
  expect([seen, [...bound], fixture.componentInstance.text]).toEqual([
    [true, true],
    ['on'],
    undefined,
  ]);
});

describe('the controller', () => {
  it('sets an object as a value and as a group, as a flag file would', () => {
    provide(provideFeatureFlagsTesting({ cart: { express: true } }));
    TestBed.inject(FeatureFlagController).set('cart', { express: false });
    const flags = TestBed.inject(FeatureFlagService);
    expect(flags.getValue('cart', {})).toEqual({ express: false });
    expect(flags.isFeatureEnabled('cart.express')).toBe(false);
  });

  it('fails with an HttpErrorResponse, and recovers', () => {
    provide(provideFeatureFlagsTesting());
    const controller = TestBed.inject(FeatureFlagController);
    const flags = TestBed.inject(FeatureFlagService);
    controller.fail(new HttpErrorResponse({ status: 503 }));
    expect(flags.error()?.message).toContain('503');
    controller.set('a', true);
    expect([flags.status(), flags.isFeatureEnabled('a')]).toEqual(['ready', true]);
  });
});

it('polls through HttpTestingController, past errors, with nothing left to verify', () => {
  const poll = (wait: (ms: number) => void) => {
    const source = httpSource('flags.json', { poll: 1000 });
    provide(provideHttpClient(), provideHttpClientTesting(), provideFeatureFlags({ source }));
    const [http, flags] = [
      TestBed.inject(HttpTestingController),
      TestBed.inject(FeatureFlagService),
    ];
    http.expectOne('flags.json').flush({ a: true });
    wait(1000);
    http.expectOne('flags.json').flush('', { status: 500, statusText: 'Broken' });
    wait(2000);
    http.expectOne('flags.json').error(new ProgressEvent('error'));
    expect([flags.status(), flags.isFeatureEnabled('a')]).toEqual(['stale', true]);
    wait(4000);
    http.expectOne('flags.json').flush({ a: false });
    expect([flags.status(), flags.isFeatureEnabled('a')]).toEqual(['ready', false]);
    http.verify();
  };
  if ('Zone' in globalThis) return fakeAsync(() => poll(tick))();
  jest.useFakeTimers();
  poll(jest.advanceTimersByTime);
});
