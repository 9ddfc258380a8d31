import fc from 'fast-check';
import { FlagSet, readFlags } from 'ngx-flagline/core';
import { FlagFile, openFlagFile, readAgain } from 'ngx-flagline/internal/flag-file';

const definition = fc.constantFrom(
  'true',
  '"a\\\\\\"}"',
  '{ "enabled": False }',
  '{ "rules": [{ "segment": "s" }] /* } */ }',
  '{ "rules": [{ "rollout": 50 }], }',
  '{ "enabled": true, "requires": ["a"] }',
  '{ "enabled": true, "requires": ["!b"], "kind": "x" }',
  '{ "enabled": true, "rolout": 1 }',
  '{ "x": { "enabled": true, "environments": { "production": { "default": 3 } } }, "y": 2 }',
  '{ "variants": { "2": 2, "1": 1 }, "rules": [{ "split": { "2": 50, "1": 50 } }] }',
);
const member = fc.tuple(fc.constantFrom('a', 'b', '\\u0063', '7', 'a.x', '__proto__'), definition);
const wrapper = fc.constantFrom(
  '{ @ }',
  '{ "segments": { "s": "true" }, "flags": { @ } }',
  '{ "segments": { "s": "false" }, "flags": { @ } } // end',
  '{ "segments": { "s": "true", "s": "true" }, "flags": { @ } }',
  '{ "flags": { @ } }',
  '{ "environments": { "production": { @ } } }',
);
const slip = fc.option(
  fc.tuple(fc.nat(200), fc.constantFrom('', '"', ',', '}', ']', '/', '\n', 'x')),
  {
    freq: 2,
  },
);

function outcomeOf(read: () => FlagSet) {
  try {
    const flags = read();
    const results = ['u1', 'u2', 'u3'].map((id) => [...flags.evaluateAll({ user: { id } })]);
    return {
      results,
      problems: flags.problems,
      info: flags.keys.map((key) => flags.describe(key)),
    };
  } catch (error) {
    return (error as Error).message;
  }
}

it('reads a changed file from its last version as it would from scratch', () => {
  const property = fc.property(
    fc.array(member, { maxLength: 5 }),
    wrapper,
    fc.array(fc.tuple(fc.nat(4), fc.option(member), fc.option(wrapper, { freq: 2 }), slip)),
    (members, firstWrapper, steps) => {
      const write = (around: string) =>
        around.replace('@', members.map(([key, value]) => `"${key}": ${value}`).join(',\n'));
      const file = openFlagFile('flags.json', write(firstWrapper), 'native');
      let earlier = { file, flags: readAgain(file, 'production') };
      for (const [index, next, around, typed] of steps) {
        members.splice(index, 1, ...(next ? [next] : []));
        const clean = write(around ?? firstWrapper);
        const text = typed
          ? clean.slice(0, typed[0]) + typed[1] + clean.slice(typed[0] + 1)
          : clean;
        const again = () => {
          const changed: FlagFile = earlier.file.withText(text);
          earlier = { file: changed, flags: readAgain(changed, 'production', earlier) };
          return earlier.flags;
        };
        expect(outcomeOf(again)).toEqual(outcomeOf(() => readFlags(text)));
      }
    },
  );
  fc.assert(property, { seed: 14, numRuns: 1000 });
});

it('compiles only the flag that changed', () => {
  const text = '{ "flags": { "a": { "rules": [{ "rollout": 5 }] }, "b": { "default": 1 } } }';
  const file = openFlagFile('flags.json', text);
  const flags = readAgain(file, 'production');
  const next = readAgain(file.withText(text.replace('1', '2')), 'production', { file, flags });
  expect(['a', 'b'].map((key) => next.entries.get(key) === flags.entries.get(key))).toEqual([
    true,
    false,
  ]);
});
