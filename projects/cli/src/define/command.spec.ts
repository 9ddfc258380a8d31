import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { runInNewContext } from 'node:vm';
import { project } from '../../spec-support/project';

const full = (flags: object) => ({ version: 1, flags });
const unleash = (strategy: object) => ({
  version: 1,
  features: [{ name: 'a', enabled: true, strategies: [strategy] }],
});
const define = (contents: unknown, ...args: string[]) =>
  project({ 'flags.json': contents }).flagline('define', 'flags.json', ...args);

const STAGED = full({
  admin: { enabled: false, environments: { Staging: { enabled: true } } },
  size: 20,
  secret: { serverOnly: true, rules: [{ users: ['u-17'] }] },
});

it("prints an environment's values, without server-only flags", () => {
  expect(define(STAGED, '--env', 'STAGING')).toMatchObject({
    status: 0,
    stderr: '',
    stdout:
      '--define=BUILD_FLAGS=true --define=BUILD_FLAGS.admin=true --define=BUILD_FLAGS.size=20\n',
  });
});

it("gives an unknown environment production's values, with a warning", () => {
  const result = define(
    { environments: { production: { a: 1 }, staging: { a: 2, b: true } } },
    '--env',
    'stagign',
    '--json',
  );
  expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning.*stagign/) });
  expect(result.json()).toEqual({
    BUILD_FLAGS: 'true',
    'BUILD_FLAGS.a': '1',
    'BUILD_FLAGS.b': 'undefined',
  });
});

it('writes the same types for every environment', () => {
  const { flagline, read } = project({ 'flags.json': STAGED });
  flagline('define', 'flags.json', '--out', 'a.d.ts');
  flagline('define', 'flags.json', '--out', 'b.d.ts', '--env', 'staging');
  expect(read('a.d.ts')).toContain(
    'BUILD_FLAGS: {\n  readonly admin: boolean;\n  readonly size: number;\n};',
  );
  expect(read('b.d.ts')).toBe(read('a.d.ts'));
});

it('refuses each flag that depends on the user or the time, and no other', () => {
  const result = define(
    full({
      users: { rules: [{ users: ['u-17'] }] },
      rollout: { rules: [{ rollout: 50 }] },
      whole: { rules: [{ when: 'context.plan' }] },
      dated: { rules: [{ from: '2020-01-01' }] },
      child: { requires: ['!dated'] },
      grandchild: { requires: ['child'] },
      killed: { enabled: false, requires: ['users'], rules: [{ rollout: 50 }] },
      blocked: { requires: ['users', 'killed'], rules: [{ rollout: 50 }] },
      everyone: { rules: [{ rollout: 100 }, { users: ['u-17'] }] },
      byEnvironment: { rules: [{ when: "env === 'production'" }] },
    }),
    '--json',
  );
  expect(result.status).toBe(1);
  expect(result.json().problems.map(({ message }) => message.split(', so')[0])).toEqual([
    'users: it depends on the user',
    'rollout: it depends on the user',
    'whole: it depends on the user',
    'dated: it depends on the time',
    'child: it requires "dated", which depends on the time',
    'grandchild: it requires "child", which requires "dated", which depends on the time',
  ]);
});

it.each([
  [full({ a: { rules: [{ rolout: 5 }] } }), 'rolout'],
  [
    unleash({ name: 'gradualRolloutRandom', parameters: { percentage: '50' } }),
    'depends on the user',
  ],
])('prints no arguments for %j', (contents, message) => {
  expect(define(contents)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

it("takes Unleash's default strategy as fixed", () => {
  expect(define(unleash({ name: 'default' })).stdout).toContain('BUILD_FLAGS.a=true');
});

it('keeps any key and value intact, both in $(…) and pasted into a shell', () => {
  const text = fc.string({ unit: fc.constantFrom(...' \n\t\'"\\$`*?![]{},;&|<>=#~()a😀') });
  const values = fc.dictionary(text, fc.oneof(text, fc.integer(), fc.array(text)), {
    minKeys: 40,
    maxKeys: 60,
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(values, (flags) => {
      const { flagline, folder } = project({ 'flags.json': full(flags) });
      const words = flagline('define', 'flags.json').stdout.trim();
      const shell = (script: string) =>
        execFileSync('sh', ['-c', script], { cwd: folder, env: { words }, encoding: 'utf8' })
          .trim()
          .split('\n');
      const pasted = shell(`printf '%s\\n' ${words}`);
      const substituted = shell(`printf '%s\\n' $words`);
      expect(substituted.map((word) => word.replace(/^--define='(.*)'$/, '--define=$1'))).toEqual(
        pasted,
      );
      const BUILD_FLAGS = {};
      runInNewContext(
        pasted
          .slice(1)
          .map((word) => word.replace('--define=', ''))
          .join(';'),
        { BUILD_FLAGS },
      );
      expect(JSON.stringify(BUILD_FLAGS)).toBe(JSON.stringify(flags));
    }),
    { seed: 5, numRuns: 3, endOnFailure: true },
  );
});
