import { FeatureFlagOptions, FlagFeature, withCache, withOverrides } from 'ngx-flagline';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { captureConsole, pass, setUp } from '../spec-support/app';

const STORED: Record<string, string> = JSON.parse(
  readFileSync(join(__dirname, '../../../released/090d55a/local-storage.json'), 'utf8'),
);
const SAVED_AT = 1798007167062;
const KEYS = ['cart', 'pageSize', 'express', 'banner', 'debug'];

captureConsole();

beforeEach(() => {
  jest.useFakeTimers({ now: SAVED_AT + 60_000 });
  document.head.innerHTML = '<base href="http://127.0.0.1/">';
  localStorage.clear();
  for (const [key, value] of Object.entries(STORED)) localStorage.setItem(key, value);
});

/** Opens the app while its source is down, so that only what was stored can give a value. */
async function visit(options: FeatureFlagOptions, ...features: FlagFeature[]) {
  const flags = setUp({ source: () => Promise.reject(new Error('down')), ...options }, ...features);
  await pass(0);
  const served = KEYS.map((key) => [key, flags.explain(key)] as const)
    .filter(([, { layer }]) => layer !== 'none')
    .map(([key, { value, layer }]) => [key, [value, layer]]);
  return { flags, served: Object.fromEntries(served) };
}

const as = (id: string) => ({ context: { user: { id } } });

describe('the localStorage of release 090d55a', () => {
  it('serves the cache to its user', async () => {
    const { flags, served } = await visit(as('u-17'), withCache());
    expect(flags.status()).toBe('stale');
    expect(served).toEqual({
      cart: [true, 'cache'],
      pageSize: [20, 'cache'],
      express: [true, 'cache'],
      banner: ['Order', 'cache'],
      debug: [false, 'cache'],
    });
    expect(flags.isFeatureEnabled(['cart', 'express', '!debug'])).toBe(true);
    expect(flags.explain('banner')).toMatchObject({ reason: 'SPLIT', variant: 'plain', rule: 0 });
  });

  it('lays the overrides over it, and finds the chosen variant among the cached ones', async () => {
    const { served } = await visit(as('u-17'), withCache(), withOverrides({ allow: 'all' }));
    expect(served).toEqual({
      cart: [true, 'cache'],
      pageSize: [20, 'cache'],
      express: [true, 'cache'],
      banner: ['Order now!', 'override'],
      debug: [true, 'override'],
    });
  });

  it.each([
    ['another user', as('u-18')],
    ['a visitor', {}],
    ['another environment', { ...as('u-17'), environment: 'staging' }],
  ])('does not serve the cache to %s', async (_, options) => {
    const { flags, served } = await visit(options, withCache());
    expect([flags.status(), served]).toEqual(['fallback', {}]);
  });

  it('keeps the overrides for another user, since they belong to the browser', async () => {
    const { served } = await visit(as('u-18'), withCache(), withOverrides({ allow: 'all' }));
    expect(served.debug).toEqual([true, 'override']);
    expect(served.cart).toBeUndefined();
  });
});
