import { PlatformLocation } from '@angular/common';
import { MOCK_PLATFORM_LOCATION_CONFIG, MockPlatformLocation } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { provideFeatureFlags, withOverrides } from 'ngx-flagline';
import { FlagOverrides } from 'ngx-flagline/internal/angular';
import { captureConsole, manualSource, setUp, startApp } from '../../../../spec-support/app';

const logged = captureConsole();
beforeEach(() => localStorage.clear());

const FILE = {
  flags: {
    a: false,
    b: true,
    size: 20,
    title: 'Shop',
    banner: { variants: { plain: 'Order', bold: 'Order now!' }, default: 'plain' },
  },
};

function visit(query: string, options: object = { defaults: FILE }) {
  TestBed.resetTestingModule();
  TestBed.configureTestingModule({
    providers: [
      { provide: PlatformLocation, useClass: MockPlatformLocation },
      {
        provide: MOCK_PLATFORM_LOCATION_CONFIG,
        useValue: { startUrl: `http://localhost/${query}` },
      },
    ],
  });
  return setUp(options, withOverrides());
}

it('sets switches, variants and values from the URL', () => {
  const flags = visit('?ff=a,!b,banner:bold,size:5,title:12');
  expect(['a', 'b', 'banner', 'size', 'title'].map((key) => flags.explain(key).value)).toEqual([
    true,
    false,
    'Order now!',
    5,
    '12',
  ]);
  expect(flags.explain('banner')).toMatchObject({ variant: 'bold', layer: 'override' });
});

it('remembers overrides, and adds to them, until reset', () => {
  visit('?ff=a');
  visit('?ff=!b');
  expect(visit('').isFeatureEnabled(['a', '!b'])).toBe(true);
  visit('?ff=reset');
  expect([visit('').isFeatureEnabled(['!a', 'b']), localStorage.length]).toEqual([true, 0]);
});

it('points out a key that no source has, once they have answered', () => {
  const source = manualSource();
  visit('?ff=a,bannr', { source });
  expect(logged.warnings).toEqual([]);
  source.answer(FILE);
  expect(logged.warnings).toEqual([expect.stringContaining('"bannr" names a flag that no source')]);
});

it('finds a variant once the source has answered', () => {
  const source = manualSource();
  const flags = visit('?ff=banner:bold', { source });
  source.answer(FILE);
  expect(flags.getValue('banner', '')).toBe('Order now!');
});

it.each([
  ['banner:bolt', 'plain, bold'],
  ['size:many', 'number'],
  ['b:maybe', 'boolean'],
  ['!size:1', 'key:value'],
  [':x', 'key:value'],
  ['!', 'key:value'],
])('ignores %s with a warning, and keeps the rest', (item, cause) => {
  const flags = visit(`?ff=${item},a`);
  expect(Object.keys(FILE.flags).filter((key) => flags.explain(key).layer === 'override')).toEqual([
    'a',
  ]);
  expect(logged.warnings).toEqual([expect.stringContaining(cause)]);
});

it('shares any key and text through a link', () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme', minLength: 1 }),
    fc.string({ unit: fc.constantFrom(...'%2c,:! &#+a'), minLength: 1 }),
    fc.constant('reset'),
  );
  const property = fc.property(
    text.filter((key) => !/[^\S ]/.test(key)),
    fc.oneof(
      text.filter((value) => !/[^\S ]/.test(value)),
      fc.boolean(),
    ),
    (key, override) => {
      visit('?ff=reset');
      TestBed.inject(FlagOverrides).set(key, override);
      const { search } = new URL(TestBed.inject(FlagOverrides).link());
      visit('?ff=reset,other');
      visit(search);
      expect([...TestBed.inject(FlagOverrides).entries()]).toEqual([[key, override]]);
    },
  );
  fc.assert(property, { seed: 1 });
});

it('carries as many overrides in a link as it remembers', () => {
  const known = {
    defaults: Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`k${n}`, false])),
  };
  const keys = Array.from({ length: 200 }, (_, index) => `k${index}`);
  visit(`?ff=${keys}`, known);
  const { search } = new URL(TestBed.inject(FlagOverrides).link());
  expect([visit(search, known).isFeatureEnabled(keys), logged.warnings]).toEqual([true, []]);
});

it("keeps another tab's overrides when this tab's panel sets one", async () => {
  const flags = visit('');
  await startApp([
    { provide: PlatformLocation, useValue: { search: '?ff=a' } },
    provideFeatureFlags({}, withOverrides()),
  ]);
  TestBed.inject(FlagOverrides).set('b', false);
  expect(flags.isFeatureEnabled(['a', '!b'])).toBe(true);
  expect(visit('').isFeatureEnabled(['a', '!b'])).toBe(true);
});
