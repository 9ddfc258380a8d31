import { computed, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom, of, throwError } from 'rxjs';
import { captureConsole, manualSource, never, pass, setUp } from '../../spec-support/app';

const logged = captureConsole();

describe('conditions', () => {
  it.each<[any, boolean]>([
    ['on', true],
    ['off', false],
    ['missing', false],
    ['!off', true],
    ['!on', false],
    [['on', '!off'], true],
    [['on', 'off'], false],
    [[], true],
    [{ any: ['off', 'on'] }, true],
    [{ any: [] }, false],
    [['on', { any: ['off', ['on']] }], true],
    ['', false],
    ['!', false],
    ['!!', false],
    [undefined, false],
    [null, false],
    [{}, false],
    [true, false],
  ])('%j is %p', (condition, expected) => {
    expect(setUp({ defaults: { on: true, off: 'false' } }).isFeatureEnabled(condition)).toBe(
      expected,
    );
  });
});

describe('reading', () => {
  it('gives the fallback for a value that is missing or of another type', () => {
    const flags = setUp({ defaults: { size: 20, list: [1], nothing: null } });
    expect(flags.getValue('size', 5)).toBe(20);
    expect(flags.getValue('size', 'five')).toBe('five');
    expect(flags.getValue('missing', 5)).toBe(5);
    expect(flags.getValue('list', {})).toEqual({});
    expect(flags.getValue('list', [2])).toEqual([1]);
    expect(flags.getValue('nothing', { a: 1 })).toEqual({ a: 1 });
  });

  it('lets later sources win key by key, over the defaults, and says which layer decided', () => {
    const flags = setUp({
      defaults: { a: 0, b: 0, c: 0 },
      source: [() => of({ a: 1, b: 1 }), () => of({ b: 2 })],
    });
    expect(['a', 'b', 'c'].map((key) => flags.getValue(key, -1))).toEqual([1, 2, 0]);
    expect(['a', 'c', 'd'].map((key) => flags.explain(key).layer)).toEqual([
      'source',
      'defaults',
      'none',
    ]);
  });

  it("replaces a source's previous answer whole", () => {
    const source = manualSource();
    const flags = setUp({ source });
    source.answer({ a: true });
    source.answer({ b: true });
    expect([flags.isFeatureEnabled('a'), flags.isFeatureEnabled('b')]).toEqual([false, true]);
  });

  it('emits the current value, then real changes only', () => {
    const source = manualSource();
    const flags = setUp({ source });
    const seen: boolean[] = [];
    const all: unknown[] = [];
    flags.getFlag('a').subscribe((on) => seen.push(on));
    flags.flags$.subscribe((values) => all.push(values));
    [{ a: true, l: [1] }, { l: [1], a: true }, { a: 'on' }, { a: false }].forEach(source.answer);
    expect(seen).toEqual([false, true, false]);
    expect(all).toEqual([{}, { a: true, l: [1] }, { a: 'on' }, { a: false }]);
  });

  it('recomputes a signal only for its own flag', () => {
    const source = manualSource();
    const flags = setUp({ source, defaults: { list: [1] } });
    const compute = jest.fn(() => flags.getValue('list', [0]));
    const list = computed(compute);
    const other = flags.flag('other');
    list();
    source.answer({ list: [1], other: true });
    expect([list(), other(), compute.mock.calls.length]).toEqual([[1], true, 1]);
    source.answer({ list: [2] });
    expect([list(), other()]).toEqual([[2], false]);
  });

  it('waits for flags in isFeatureEnabledAsync, then emits once and completes', () => {
    const source = manualSource();
    const events: unknown[] = [];
    setUp({ source })
      .isFeatureEnabledAsync('a')
      .subscribe({ next: (on) => events.push(on), complete: () => events.push('done') });
    expect(events).toEqual([]);
    source.answer({ a: true });
    expect(events).toEqual([true, 'done']);
  });

  it('warns once per key of an unknown key or a non-boolean switch, but not while loading', () => {
    const source = manualSource();
    const flags = setUp({ source });
    flags.isFeatureEnabled({ any: ['darkMdoe', 'darkMode'] });
    expect(logged.warnings).toEqual([]);
    source.answer({ darkMode: true, size: 20, off: 'False' });
    for (const key of ['darkMdoe', 'size', 'size', 'off']) flags.isFeatureEnabled(key);
    expect(logged.warnings).toEqual([
      expect.stringContaining('Did you mean "darkMode"'),
      expect.stringContaining('"size" is used as a switch'),
    ]);
  });
});

describe('status', () => {
  it('goes through loading, fallback, ready and stale', () => {
    const source = manualSource();
    const flags = setUp({ source });
    const now = () => [flags.status(), flags.error()?.message, flags.isFeatureEnabled('a')];
    expect(now()).toEqual(['loading', undefined, false]);
    source.answer(new Error('down'));
    expect(now()).toEqual(['fallback', 'down', false]);
    source.answer({ a: true });
    expect(now()).toEqual(['ready', undefined, true]);
    source.answer('{ broken');
    expect(now()).toEqual(['stale', expect.stringContaining('source 1: line 1, column 3'), true]);
  });

  it.each<[string, any]>([
    [
      'throws',
      () => {
        throw new Error('x');
      },
    ],
    ['rejects with nothing', () => Promise.reject()],
    ['errors', () => throwError(() => 'x')],
    ['completes with no answer', () => of()],
    ['gives undefined', async () => undefined],
  ])('falls back when the source %s', async (_, source) => {
    const flags = setUp({ source, defaults: { a: true } });
    await flags.whenReady();
    expect([flags.status(), flags.isFeatureEnabled('a')]).toEqual(['fallback', true]);
    expect(flags.error()).toBeInstanceOf(Error);
  });

  it('survives unusable defaults', () => {
    const flags = setUp({ defaults: '{' });
    expect(flags.isFeatureEnabled('a')).toBe(false);
    expect(flags.error()?.message).toContain('defaults: line 1');
  });
});

describe('fetchFlags', () => {
  it('asks again without a subscriber, and the latest call wins', async () => {
    const source = manualSource();
    const flags = setUp({ source });
    const first = flags.fetchFlags();
    flags.fetchFlags();
    source.calls[2].answers.next({ n: 2 });
    source.calls[1].answers.next({ n: 1 });
    expect(await firstValueFrom(first)).toEqual({ n: 2 });
    expect(flags.getValue('n', 0)).toBe(2);
  });

  it('errors when a source fails or stays silent', async () => {
    jest.useFakeTimers();
    const source = jest
      .fn()
      .mockReturnValueOnce({ a: true })
      .mockRejectedValueOnce(new Error('down'))
      .mockImplementation(never);
    const flags = setUp({ source, timeout: 100 });
    await expect(firstValueFrom(flags.fetchFlags())).rejects.toThrow('down');
    const silent = flags.fetchFlags();
    await pass(100);
    await expect(firstValueFrom(silent)).rejects.toThrow('100 ms');
    expect(flags.isFeatureEnabled('a')).toBe(true);
  });
});

describe('context', () => {
  it('asks again only when the context really changes', async () => {
    const source = jest.fn(() => ({}));
    const context = { user: { id: 1, plan: 'free' }, region: 'eu' };
    const flags = setUp({ source, context });
    await flags.setContext({ region: 'eu', user: { plan: 'free', id: 1 } });
    expect(source).toHaveBeenCalledTimes(1);
    context.user.plan = 'pro';
    await flags.setContext(context);
    expect(source).toHaveBeenCalledTimes(2);
  });

  it('accepts a circular context', async () => {
    const user: any = { id: 'a' };
    user.self = user;
    expect(setUp({ source: () => ['on'], context: { user } }).isFeatureEnabled('on')).toBe(true);
  });

  it('sees a signal context at once, before its effect has run', () => {
    const context = signal({ user: { id: 'a' } });
    const flags = setUp({ source: ({ user }) => [`${user!.id}`], context: () => context });
    const b = flags.flag('b');
    expect(b()).toBe(false);
    context.set({ user: { id: 'b' } });
    expect([b(), flags.isFeatureEnabled('a')]).toEqual([true, false]);
  });

  it("keeps a user's answer only while the next user's is awaited", async () => {
    jest.useFakeTimers();
    const source = manualSource();
    const flags = setUp({ source, timeout: 100, context: { user: { id: 'a' } } });
    source.answer({ admin: true });
    const done = jest.fn();
    flags.setContext({ user: { id: 'b' } }).then(done);
    await pass(99);
    expect([flags.status(), flags.isFeatureEnabled('admin'), done.mock.calls.length]).toEqual([
      'loading',
      true,
      0,
    ]);
    await pass(1);
    expect([flags.status(), flags.isFeatureEnabled('admin'), done.mock.calls.length]).toEqual([
      'fallback',
      false,
      1,
    ]);
  });

  it('takes 42 and "42" for one user', () => {
    const source = manualSource();
    const flags = setUp({ source, context: { user: { id: 42 } } });
    source.answer({ a: true });
    flags.setContext({ user: { id: '42' } });
    source.answer(new Error('down'));
    expect(flags.isFeatureEnabled('a')).toBe(true);
  });

  it('keeps a shared answer across users without asking again', async () => {
    const source = Object.assign(
      jest.fn(() => ({ a: true })),
      { shared: true },
    );
    const flags = setUp({ source, context: { user: { id: 'a' } } });
    await flags.setContext({ user: { id: 'b' } });
    expect([flags.status(), flags.isFeatureEnabled('a'), source.mock.calls.length]).toEqual([
      'ready',
      true,
      1,
    ]);
  });
});

it('lets go of its sources and timers when the app is destroyed', async () => {
  jest.useFakeTimers();
  const source = manualSource();
  const flags = setUp({ source });
  const ready = flags.whenReady();
  TestBed.resetTestingModule();
  await ready;
  await pass(5000);
  expect(source.calls[0].answers.observed).toBe(false);
  expect(logged.warnings).toEqual([]);
});

it('does not let one subscriber change the values that another sees', () => {
  const flags = setUp({ defaults: { a: false } });
  const seen: unknown[] = [];
  flags.flags$.subscribe((values: any) => (values.a = true));
  flags.flags$.subscribe((values) => seen.push(values));
  expect(seen).toEqual([{ a: false }]);
});

it("logs which source threw, and keeps the app's own error", async () => {
  const thrown = new Error('no token');
  const flags = setUp({ source: [() => ({}), () => Promise.reject(thrown)] });
  await flags.whenReady();
  expect(flags.error()).toBe(thrown);
  expect(logged.warnings).toEqual(['Flagline: source 2: no token']);
});
