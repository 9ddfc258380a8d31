import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { featureFlagGuard, ofrepSource, provideFeatureFlags, withCache } from 'ngx-flagline';
import { text } from 'node:stream/consumers';
import { firstValueFrom } from 'rxjs';
import {
  captureConsole,
  manualSource,
  never,
  pass,
  setUp,
  sleep,
  startApp,
} from '../../../spec-support/app';
import { startServer } from '../../../spec-support/flag-server';

const logged = captureConsole();
beforeEach(() => localStorage.clear());

const identity = ({ user, company }: any) => [user?.id, company];
const at = (company: unknown, id: unknown = 'u-17') => ({ user: { id }, company }) as any;

/** Answers late, with `billing` on for the company "paying" and the group "finance". */
async function startOfrep() {
  const ofrep = { url: '', status: 200, contexts: [] as any[] };
  const server = await startServer((request, response) => {
    response.setHeader('Access-Control-Allow-Origin', '*');
    text(request).then(async (body) => {
      const { context } = JSON.parse(body);
      ofrep.contexts.push(context);
      await sleep(80);
      const value = context.company === 'paying' || !!context.user?.groups?.includes('finance');
      response.writeHead(ofrep.status).end(JSON.stringify({ flags: [{ key: 'billing', value }] }));
    });
  });
  ofrep.url = new URL(server.url).origin;
  return ofrep;
}

@Component({ template: '' })
class Page {}

const routes = [
  {
    path: 'billing',
    component: Page,
    canActivate: [featureFlagGuard],
    data: { requiredFeatureFlag: 'billing' },
  },
  { path: '', component: Page },
];

describe.each([[{}], [{ identity }]])('a user who switches company, with %p', (options) => {
  it.each([
    ['paying', 'free', '/'],
    ['free', 'paying', '/billing'],
  ])('from %s to %s and navigates at once lands on %s', async (from, to, landing) => {
    const { url } = await startOfrep();
    const context = signal(at(from));
    const { get } = await startApp([
      provideRouter(routes),
      provideFeatureFlags({ source: ofrepSource(url), context, ...options }),
    ]);
    context.set(at(to));
    await get(Router).navigateByUrl('/billing');
    expect(get(Router).url).toBe(landing);
  });
});

describe('with an identity', () => {
  it("leaves none of the last company's flags after a 503, and nor does the cache", async () => {
    const ofrep = await startOfrep();
    const visit = (company: string) => {
      TestBed.resetTestingModule();
      return setUp({ source: ofrepSource(ofrep.url), identity, context: at(company) }, withCache());
    };
    const flags = visit('paying');
    await flags.whenReady();
    ofrep.status = 503;
    const switched = flags.setContext(at('free'));
    expect(flags.status()).toBe('loading');
    await switched;
    expect([flags.status(), flags.isFeatureEnabled('billing')]).toEqual(['fallback', false]);
    expect(visit('free').explain('billing').layer).toBe('none');
    expect(visit('paying').explain('billing')).toMatchObject({ layer: 'cache', enabled: true });
  });

  it('takes a number and its text for one identity', () => {
    const source = manualSource();
    const flags = setUp({ source, identity, context: at(7, 42) });
    source.answer(['a']);
    flags.setContext(at('7', '42'));
    expect(flags.status()).toBe('ready');
  });

  it.each<[string, (context: any) => unknown]>([
    ['throws', ({ tenant }) => tenant.id],
    ['gives a promise', async ({ company }) => company],
    ['gives a signal', ({ company }) => signal(company)],
  ])('that %s, says so and takes each context for another identity', (_, identity) => {
    const source = manualSource();
    const flags = setUp({ source, identity, context: at('paying') });
    source.answer(['billing']);
    flags.setContext(at('free'));
    source.answer(new Error('down'));
    expect(flags.isFeatureEnabled('billing')).toBe(false);
    expect(logged.errors[0]).toMatch(/identity option failed.*FL314/);
  });
});

describe('after a change of attributes alone', () => {
  function change() {
    jest.useFakeTimers();
    const source = manualSource();
    const flags = setUp({ source, timeout: 100, context: at('paying') });
    source.answer({ billing: true });
    flags.setContext(at('free'));
    const seen: unknown[] = [];
    flags.isFeatureEnabledAsync('billing').subscribe((isOn) => seen.push(isOn));
    flags.whenReady().then(() => seen.push('ready'));
    return { source, flags, seen };
  }

  it('waits for the new answer, without going back to loading', async () => {
    const { source, flags, seen } = change();
    await pass(99);
    expect([flags.status(), seen]).toEqual(['ready', []]);
    source.answer({ billing: false });
    await pass(0);
    expect(seen).toEqual([false, 'ready']);
  });

  it('keeps the last answer as stale at the deadline', async () => {
    const { flags, seen } = change();
    await pass(100);
    expect([flags.status(), seen]).toEqual(['stale', [true, 'ready']]);
  });

  it('goes on waiting through a fetch', async () => {
    const { flags, seen } = change();
    flags.fetchFlags();
    await pass(50);
    expect(seen).toEqual([]);
  });

  it('stops waiting for a context that changes faster than the source answers', async () => {
    const { flags, seen } = change();
    for (let tick = 0; tick < 13; tick++) {
      await pass(50);
      flags.setContext(at(tick));
    }
    expect(seen).toEqual([true, 'ready']);
  });
});

it('does not make a guard wait for a fetch', async () => {
  const flags = setUp({
    source: jest.fn().mockReturnValueOnce(['a']).mockImplementation(never),
    timeout: Infinity,
  });
  flags.fetchFlags();
  expect(await firstValueFrom(flags.isFeatureEnabledAsync('a'))).toBe(true);
});

describe('a context made of classes', () => {
  class User {
    readonly id = 'u-17';
    #roles: string[] = [];
    get groups() {
      return this.#roles;
    }
    promote() {
      this.#roles = ['finance'];
    }
  }
  class Session {
    #user = new User();
    get user() {
      return this.#user;
    }
  }

  it.each(['a file', 'OFREP'])('is noticed when a getter changes, by %s', async (kind) => {
    const ofrep = await startOfrep();
    const file = () => ({ billing: { rules: [{ groups: ['finance'] }] } });
    const context = new Session();
    const flags = setUp({ source: kind === 'OFREP' ? ofrepSource(ofrep.url) : file, context });
    await flags.whenReady();
    expect(flags.isFeatureEnabled('billing')).toBe(false);
    context.user.promote();
    await flags.setContext(context);
    expect(flags.isFeatureEnabled('billing')).toBe(true);
  });

  it('reaches a source as it was given', () => {
    const [source, user, since] = [manualSource(), new User(), new Date()];
    setUp({ source, context: { user, since } });
    expect(source.calls[0].context.user).toBe(user);
    expect(source.calls[0].context.since).toBe(since);
  });

  it('is a signed-out visitor, with an error, if the id cannot be read', async () => {
    const flags = setUp({ source: ({ user }) => (user ? ['member'] : []), context: at('x') });
    const user = {
      get id(): string {
        throw new Error('session expired');
      },
    };
    await flags.setContext({ user });
    expect([flags.isFeatureEnabled('member'), logged.warnings[0]]).toEqual([
      false,
      'Flagline: session expired',
    ]);
  });
});

it('sends over OFREP, exactly, what JSON would round or refuse', async () => {
  const ofrep = await startOfrep();
  const user = { id: 2n ** 63n + 1n, groups: 'finance', roles: new Set(['a']), since: new Date(0) };
  const flags = setUp({ source: ofrepSource(ofrep.url), context: { user } as any });
  await flags.whenReady();
  const id = '9223372036854775809';
  expect(ofrep.contexts).toEqual([
    {
      targetingKey: id,
      user: { id, groups: ['finance'], roles: ['a'], since: '1970-01-01T00:00:00.000Z' },
    },
  ]);
});

it('decides a file for a context that is too large to copy, and says why OFREP cannot', () => {
  const deep = Array.from({ length: 70 }).reduce((inner) => ({ inner }), {});
  const flags = setUp({
    source: [() => ({ a: { rules: [{ users: ['u-17'] }] } }), ofrepSource('http://127.0.0.1')],
    context: { user: { id: 'u-17' }, deep },
  });
  expect([flags.isFeatureEnabled('a'), flags.error()?.message]).toEqual([
    true,
    expect.stringContaining('64 levels'),
  ]);
});
