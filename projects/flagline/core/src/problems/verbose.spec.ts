import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import { mutatedFile } from '../schema/spec-support/flag-files';

/** Core as a build with these globals would have it. */
function coreWith(globals: object): typeof import('ngx-flagline/internal/core') {
  let core;
  Object.assign(globalThis, globals);
  jest.isolateModules(() => (core = jest.requireActual('ngx-flagline/internal/core')));
  for (const name in globals) delete globalThis[name];
  return core;
}

const browser = coreWith({ ngDevMode: false, ngServerMode: false });
const server = coreWith({ ngDevMode: false, ngServerMode: true });
const TYPO = { beta: { rules: [{ rolout: 5 }] } };

it("keeps a mistake's place and number in a released browser bundle, and all its text on a server", () => {
  expect(browser.readFlags(TYPO).problems[0].message).toBe(
    'beta.rules[0].rolout: invalid. (FL201)',
  );
  expect(server.readFlags(TYPO).problems).toEqual(readFlags(TYPO).problems);
});

it('decides and refuses the same flags in a released app as in development', () => {
  const outcome = (read: () => ReturnType<typeof readFlags>) => {
    try {
      const flags = read();
      const errors = flags.problems.filter(({ severity }) => severity === 'error');
      return [
        [...flags.evaluateAll({ user: { id: 'a', age: 30 } }, Date.UTC(2027, 0, 20))],
        errors.map(({ key, code }) => [key, code]),
      ];
    } catch (error) {
      return error.code;
    }
  };
  const names = ['enabled', 'rules', 'requires', 'serverOnly', 'kind', 'description', 'rolout'];
  fc.assert(
    fc.property(mutatedFile(names), (file) => {
      const released = outcome(() => browser.readFlags(browser.readTable(file, {})));
      expect(released).toEqual(outcome(() => readFlags(file)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('names provideFeatureFlags for a definition in a released app that has no rules engine', () => {
  const file = { beta: { enabled: true, serverOnly: true } };
  expect(browser.readPlainTable(file, {}).problems[0].message).toBe(
    'beta: a definition needs provideFeatureFlags, so this flag is off. (FL212)',
  );
  expect(server.readPlainTable(file, {}).entries.get('beta')!.info!.serverOnly).toBe(true);
});
