import { readFlags } from 'ngx-flagline/core';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const FILE = readFileSync(join(__dirname, '../../../../released/090d55a/flags.json'), 'utf8');

const PLAIN = { value: 'Order', enabled: false, reason: 'SPLIT', variant: 'plain', rule: 0 };
const BOLD = { value: 'Order now!', enabled: false, reason: 'SPLIT', variant: 'bold', rule: 0 };
const LISTED = { value: true, enabled: true, reason: 'TARGETING_MATCH', rule: 0 };
const UNLISTED = { value: false, enabled: false, reason: 'DEFAULT' };

describe('the flag file of release 090d55a', () => {
  it('opens with no problem', () => {
    const flags = readFlags(FILE);
    expect(flags.problems).toEqual([]);
    expect(flags.keys).toEqual(['cart', 'express', 'banner', 'debug', 'giftWrap']);
    expect(flags.describe('express')?.description).toBe('Café express');
  });

  it.each([
    [{ id: 'u-17', email: 'kim@example.com' }, PLAIN, LISTED],
    [{ id: 'u-1' }, PLAIN, UNLISTED],
    [{ id: 'u-42' }, BOLD, UNLISTED],
    [null, { value: 'Order', enabled: false, reason: 'DEFAULT', variant: 'plain' }, UNLISTED],
  ])('gives the user %j the same results', (user, banner, giftWrap) => {
    expect(Object.fromEntries(readFlags(FILE).evaluateAll({ user }))).toEqual({
      cart: { value: true, enabled: true, reason: 'STATIC' },
      express: { value: false, enabled: false, reason: 'DISABLED' },
      banner,
      debug: { value: false, enabled: false, reason: 'STATIC' },
      giftWrap,
    });
  });

  it('has its own value in staging', () => {
    expect(readFlags(FILE, { environment: 'staging' }).isEnabled('debug')).toBe(true);
  });

  const usersFor = (test: (context: object) => boolean) =>
    Array.from({ length: 20 }, (_, index) => index + 1).filter((n) =>
      test({ user: { id: `u-${n}` } }),
    );

  it('keeps each user on the same side of the split', () => {
    const flags = readFlags(FILE);
    expect(usersFor((context) => flags.evaluate('banner', context).variant === 'bold')).toEqual([
      6, 9, 12, 14, 19,
    ]);
  });

  it('lets the staff and the same users in once the kill switch is lifted', () => {
    const flags = readFlags(FILE.replace(', "enabled": false', ''));
    expect(usersFor((context) => flags.isEnabled('express', context))).toEqual([3, 12, 19]);
    expect(flags.evaluate('express', { user: { email: 'kim@example.com' } })).toEqual(LISTED);
  });
});
