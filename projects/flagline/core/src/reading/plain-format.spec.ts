import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import { anyFormat, featureMap } from 'ngx-flagline/formats';
import { decider, readPlainTable, readTable } from 'ngx-flagline/internal/core';
import { goodFile, mutatedFile } from '../schema/spec-support/flag-files';

const SEEDED = { seed: 212, numRuns: 300 };

function outcome(read, document, options = {}) {
  try {
    const { entries, problems } = read(document, options);
    return { entries: [...entries], problems };
  } catch (error: any) {
    return { refusal: error.message };
  }
}

/** JSON text with repeated keys, comments and every wrapper, but no field that makes a definition. */
const { map, list, leaf } = fc.letrec<any>((tie) => ({
  leaf: fc.constantFrom('true', 'false', '1', '2', '"on"', '"user.a === 1"', 'null', '[{"a":1}]'),
  list: fc.array(fc.constantFrom('"a"', '"b"', '1')).map((keys) => `[${keys}]`),
  map: fc
    .array(
      fc.tuple(
        fc.constantFrom(
          ...['a', 'b', 'a.b', '2', '__proto__', '$schema', 'version', 'expr', 'serverOnly'],
          ...['environments', 'production', 'Production', 'FeatureManagement', 'k'.repeat(300)],
        ),
        fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('list'), tie('map')),
      ),
      { maxLength: 4 },
    )
    .map(
      (members) => `{ /* note */ ${members.map(([key, value]) => `"${key}": ${value},`).join('')}}`,
    ),
}));
const plainText = fc.oneof(
  map,
  list,
  leaf,
  map.map((text) => text.slice(0, -2)),
  map.map((text) => `{ "environments": { "staging": ${text} } }`),
  fc.tuple(leaf, leaf).map(([a, b]) => `{ "version": ${a}, "flags": { "a": ${a}, "b": ${b} } }`),
);

it('reads a file without definitions just as the full reader does', () => {
  const encoding = fc.constantFrom<any>(undefined, 'utf8', 'utf16le');
  const environment = fc.constantFrom(undefined, 'Staging');
  fc.assert(
    fc.property(plainText, encoding, environment, (text, encoding, environment) => {
      const file = encoding ? Buffer.from(`\uFEFF${text}`, encoding) : text;
      expect(outcome(readPlainTable, file, { environment })).toEqual(
        outcome(readTable, file, { environment }),
      );
    }),
    SEEDED,
  );
});

it('has each definition off with an error, and the values beside it as they are', () => {
  let definitions = 0;
  fc.assert(
    fc.property(goodFile, (file) => {
      const [full, plain] = [readTable(file, {}), readPlainTable(file, {})];
      expect([...plain.entries.keys()]).toEqual([...full.entries.keys()]);
      for (const [key, flag] of full.entries) {
        const problems = plain.problems.filter((problem) => problem.key === key);
        if (!flag.info) {
          expect([plain.entries.get(key), problems]).toEqual([flag, []]);
          continue;
        }
        definitions++;
        expect(decider(plain, {}, 0)(key)).toMatchObject({ value: false, enabled: false });
        expect(problems).toMatchObject([{ severity: 'error', code: 212 }]);
        expect(plain.entries.get(key)!.info!.serverOnly).toBe(!!flag.info.serverOnly);
      }
    }),
    SEEDED,
  );
  expect(definitions).toBeGreaterThan(100);
});

it('turns on nothing that the full reader has off, in a file with a mistake', () => {
  const keysOn = (read, file) =>
    (outcome(read, file).entries ?? [])
      .filter(([, flag]) => flag.otherwise.enabled)
      .map(([key]) => key);
  fc.assert(
    fc.property(mutatedFile(['enabled', 'rules', 'flags', 'segments', 'a']), (file) => {
      expect(keysOn(readTable, file)).toEqual(expect.arrayContaining(keysOn(readPlainTable, file)));
    }),
    SEEDED,
  );
});

it('names the place of a definition, and the set-up that reads it', () => {
  expect(readPlainTable({ shop: { beta: { enabled: true } } }, {}).problems).toMatchObject([
    {
      path: ['shop', 'beta'],
      message: expect.stringMatching(/^shop\.beta: .* provideFeatureFlags/),
    },
  ]);
});

it.each([
  '{ "g": { "a": { "enabled": true, "serverOnly": "perhaps" } } }',
  '{ "g.a": true, "g": { "a": { "enabled": true, "serverOnly": true } } }',
  '{ "g.a": { "enabled": true, "serverOnly": true }, "g": { "a": true } }',
  '{ "g.a": { "enabled": true, "serverOnly": true }, "g": { "a": { "enabled": true } } }',
  '{ "flags": { "g.a": { "environments": { "production": {}, "Production": { "serverOnly": 1 } } } } }',
])('keeps a definition off and server-only in %s', (text) => {
  expect(readPlainTable(text, {}).entries.get('g.a')).toMatchObject({
    otherwise: { enabled: false },
    info: { serverOnly: true },
  });
});

it('takes a set that was already read as it is', () => {
  const flags = readFlags({ a: { enabled: true } });
  expect(readPlainTable(flags, {})).toBe(flags);
});

describe('a format', () => {
  it.each([featureMap, anyFormat])('has its rules run and its prerequisites checked', (format) => {
    const file = {
      staff: { enabled: true, enabledFor: { userIds: ['ann'] } },
      loop: { enabled: true, requires: ['loop'] },
    };
    const table = readPlainTable(file, { format });
    expect(decider(table, { user: { id: 'ann' } }, 0)('staff')!.enabled).toBe(true);
    expect(table.problems).toMatchObject([{ key: 'loop', code: 205 }]);
  });

  it("reads Flagline's own definitions in full, serverOnly too", () => {
    const table = readPlainTable({ a: { enabled: true, serverOnly: true } }, { format: anyFormat });
    expect(table.entries.get('a')).toMatchObject({
      otherwise: { enabled: true },
      info: { serverOnly: true },
    });
  });
});
