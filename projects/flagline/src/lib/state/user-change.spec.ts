import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { withCache } from 'ngx-flagline';
import { captureConsole, manualSource, setUp } from '../../../spec-support/app';

captureConsole();

const TIMEOUT = 100;
const USERS = ['a', 'b', 'c', undefined];
const contextOf = (id: string | undefined, plan = 0) => ({ user: id ? { id } : null, plan });
const keyOf = (id: string | undefined) => `only-${id ?? 'visitor'}`;

// Any call may answer, however old: `call` counts back from the latest.
const step = fc.oneof(
  fc.record({ is: fc.constant('user'), id: fc.constantFrom(...USERS), plan: fc.nat(1) }),
  fc.record({
    is: fc.constantFrom('answer', 'answer', 'garbage', 'failure', 'error', 'end'),
    source: fc.nat(1),
    call: fc.constantFrom(0, 0, 0, 1, 2),
  }),
  fc.record({ is: fc.constant('wait'), ms: fc.constantFrom(1, 60, TIMEOUT) }),
  fc.record({ is: fc.constantFrom('fetch', 'reload') }),
);

function start(id: string | undefined) {
  TestBed.resetTestingModule();
  const sources = [manualSource(), manualSource()];
  const flags = setUp({ source: sources, timeout: TIMEOUT, context: contextOf(id) }, withCache());
  const served = () => USERS.filter((each) => flags.isFeatureEnabled(keyOf(each)));
  return { sources, flags, served };
}

it("serves and caches nothing of an earlier user's once a change of user has settled", () => {
  jest.useFakeTimers();
  const reached = { foreignWhileWaiting: 0, cached: 0 };
  const property = fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), (steps: any[]) => {
    localStorage.clear();
    let user: string | undefined = 'a';
    let changedAt = Date.now();
    let app = start(user);
    const foreign = () => app.served().filter((id) => id !== user);
    for (const { is, id, plan, source, call, ms } of steps) {
      const { context, answers } = app.sources[source ?? 0].calls.at(-1 - (call ?? 0)) ?? {};
      if (is === 'user' && id !== user) [user, changedAt] = [id, Date.now()];
      if (is === 'user') app.flags.setContext(contextOf(id, plan));
      if (is === 'answer') answers?.next([keyOf(context.user?.id)]);
      if (is === 'garbage') answers?.next('<html>');
      if (is === 'failure') answers?.next(new Error('down'));
      if (is === 'error') answers?.error(new Error('down'));
      if (is === 'end') answers?.complete();
      if (is === 'wait') jest.advanceTimersByTime(ms);
      if (is === 'fetch') app.flags.fetchFlags();
      if (is === 'reload') [app, changedAt] = [start(user), Date.now()];

      if (Date.now() - changedAt >= TIMEOUT) expect(app.flags.status()).not.toBe('loading');
      if (app.flags.status() !== 'loading') expect(foreign()).toEqual([]);
      else reached.foreignWhileWaiting += foreign().length;
    }
    for (user of USERS) {
      app = start(user);
      expect(foreign()).toEqual([]);
      reached.cached += app.served().length;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  // The runs must have reached the states that could go wrong.
  expect(Math.min(...Object.values(reached))).toBeGreaterThan(50);
});
