import { TestBed } from '@angular/core/testing';
import { withCache } from 'ngx-flagline';
import { captureConsole, never, setUp } from '../../../spec-support/app';

captureConsole();
beforeEach(() => localStorage.clear());

function visit(options: object) {
  TestBed.resetTestingModule();
  return setUp({ source: never, context: { user: { id: 'u-17' } }, ...options }, withCache());
}

it('starts from the cache without waiting, until the source replaces it whole', () => {
  visit({ source: () => ['a', 'removed'] });
  const cached = visit({});
  expect([cached.status(), cached.explain('a').layer, cached.isFeatureEnabled('a')]).toEqual([
    'stale',
    'cache',
    true,
  ]);
  expect(visit({ source: () => ['a'] }).isFeatureEnabled('removed')).toBe(false);
});

it('keeps environments apart', () => {
  visit({ source: () => ['a'], environment: 'staging' });
  expect(visit({}).isFeatureEnabled('a')).toBe(false);
});

it("caches a shared file's results for each user", () => {
  const source = Object.assign(() => ({ a: { rules: [{ users: ['u-42'] }] } }), { shared: true });
  visit({ source }).setContext({ user: { id: 'u-42' } });
  expect([
    visit({}).isFeatureEnabled('a'),
    visit({ context: { user: { id: 'u-42' } } }).isFeatureEnabled('a'),
  ]).toEqual([false, true]);
});

it('does not keep a flag on past the end of its window', () => {
  jest.useFakeTimers({ now: Date.parse('2027-01-01') });
  visit({
    source: () => ({
      sale: { rules: [{ until: '2027-01-02' }] },
      banner: { enabled: true, requires: ['sale'] },
      plain: true,
    }),
  });
  const open = visit({});
  expect(open.isFeatureEnabled(['sale', 'banner'])).toBe(true);
  jest.advanceTimersByTime(86_400_000);
  expect(open.isFeatureEnabled(['!sale', '!banner', 'plain'])).toBe(true);
  expect(visit({}).isFeatureEnabled(['!sale', '!banner', 'plain'])).toBe(true);
});
