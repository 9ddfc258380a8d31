import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FeatureFlagModule, FeatureFlagService } from 'ngx-flagline';
import {
  FeatureFlagController,
  FeatureFlagTestingModule,
  flagCombinations,
  provideFeatureFlagsTesting,
} from 'ngx-flagline/testing';
import { captureConsole } from '../../spec-support/app';

captureConsole();

function setUp(module: object) {
  TestBed.configureTestingModule(module);
  const flags = TestBed.inject(FeatureFlagService);
  return {
    flags,
    controller: TestBed.inject(FeatureFlagController),
    now: () => [flags.status(), flags.isFeatureEnabled('beta')],
  };
}

it('sets, resets, loads and fails at once', () => {
  const { controller, now } = setUp({ providers: [provideFeatureFlagsTesting({ beta: true })] });
  expect(now()).toEqual(['ready', true]);
  controller.set('beta', false);
  expect(now()).toEqual(['ready', false]);
  controller.reset();
  expect(now()).toEqual(['ready', true]);
  controller.fail();
  expect(now()).toEqual(['stale', true]);
  controller.loading();
  expect(now()).toEqual(['loading', false]);
  controller.fail();
  expect(now()).toEqual(['fallback', false]);
  controller.set('other', 1);
  expect(now()).toEqual(['ready', true]);
});

it('never gives up while loading', async () => {
  jest.useFakeTimers();
  const { controller, now } = setUp({ providers: [provideFeatureFlagsTesting()] });
  controller.loading();
  await jest.runAllTimersAsync();
  expect(now()).toEqual(['loading', false]);
});

it("swaps the source of the app's own module, and keeps its defaults", () => {
  const source = jest.fn();
  const { flags } = setUp({
    imports: [FeatureFlagModule.forRoot({ source, defaults: ['kept'] })],
    providers: [provideFeatureFlagsTesting(['beta'])],
  });
  expect(flags.isFeatureEnabled(['kept', 'beta'])).toBe(true);
  expect(source).not.toHaveBeenCalled();
});

it('gives a declared component the directive through the testing module', () => {
  // eslint-disable-next-line @angular-eslint/prefer-standalone
  @Component({ standalone: false, template: `<p *featureFlag="'beta'">beta</p>` })
  class Page {}
  setUp({ declarations: [Page], imports: [FeatureFlagTestingModule.withFlags({ beta: true })] });
  const fixture = TestBed.createComponent(Page);
  fixture.detectChanges();
  expect(fixture.nativeElement.textContent).toBe('beta');
});

it('lists every combination, up to a limit', () => {
  expect(flagCombinations(['a', 'b'])).toEqual([
    { a: false, b: false },
    { a: true, b: false },
    { a: false, b: true },
    { a: true, b: true },
  ]);
  expect(() => flagCombinations([...'abcdefghijklmnopq'])).toThrow('limit of 16');
});
