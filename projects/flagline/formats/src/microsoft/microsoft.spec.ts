import fc from 'fast-check';
import { definition, EPOCH } from './spec-support/arbitraries';
import { read, readBeta, readFilter, schema2, user } from './spec-support/documents';

const schema1 = (Beta) => read({ FeatureManagement: { Beta } });
const onlyUser = (id) => ({ Name: 'Targeting', Parameters: { Audience: { Users: [id] } } });

describe('microsoft', () => {
  describe('finding flags', () => {
    it('reads both sections and nothing else in the file', () => {
      const flags = read({
        ConnectionStrings: { Main: 'secret' },
        featuremanagement: { Old: true, Both: true },
        'FeatureManagement:Short': 'true',
        ...schema2({ id: 'Both', enabled: true }, { id: 'Both', enabled: false }),
      });
      expect(flags.keys.map((key) => [key, flags.isEnabled(key)]).sort()).toEqual([
        ['Both', false],
        ['Old', true],
        ['Short', true],
      ]);
      expect(flags.problems).toEqual([]);
    });

    it('reads a list of flags under FeatureManagement as schema 2', () => {
      const flags = read({ FeatureManagement: { FeatureFlags: [{ id: 'Beta', enabled: true }] } });
      expect(flags.isEnabled('Beta')).toBe(true);
    });

    it('refuses a file with neither section, but not an empty one', () => {
      expect(() => read({ Logging: {} })).toThrow(/no "feature_management".*FL106/);
      expect(read({}).keys).toEqual([]);
    });

    it('reports a flag with no id and reads the rest', () => {
      const flags = read(schema2({ enabled: true }, 7, { id: 'Beta', enabled: true }));
      expect(flags.keys).toEqual(['Beta']);
      expect(flags.problems.map(({ path }) => path.slice(2))).toEqual([[0, 'id'], [1]]);
    });

    it('takes names in any letter case, numbers as text, and lists as numbered fields', () => {
      const parameters = { audience: { USERS: { 0: 42 }, defaultrolloutpercentage: '0' } };
      const CONDITIONS = {
        Client_Filters: [{ NAME: 'microsoft.targeting', parameters }],
        Requirement_Type: 'all',
      };
      const flags = read({
        Feature_Management: { FEATURE_FLAGS: [{ ID: 'Beta', Enabled: 'True', CONDITIONS }] },
      });
      expect([42, '42', 43].map((id) => flags.isEnabled('Beta', user(id)))).toEqual([
        true,
        true,
        false,
      ]);
      expect(flags.problems).toEqual([]);
    });
  });

  describe('schema 1', () => {
    it.each([
      [true, true, 0],
      [' TRUE ', true, 0],
      ['False', false, 0],
      [null, false, 0],
      ['yes', false, 1],
      [1, false, 1],
      [{ EnabledFor: true }, true, 0],
      [{ EnabledFor: [], RequirementType: 'All' }, false, 0],
      [{ enabledFor: [{ name: 'AlwaysOn' }] }, true, 0],
      [{ Enabled: true }, false, 1],
    ])('reads %j as %s, with %i warnings', (value, enabled, warnings) => {
      expect(schema1(value).evaluate('Beta')).toMatchObject({ enabled, value: enabled });
      expect(schema1(value).problems).toHaveLength(warnings);
    });

    it('needs any filter unless RequirementType says All, and tells which one matched', () => {
      const EnabledFor = [{ ...onlyUser('u-1'), Note: 'pilot' }, onlyUser('u-2')];
      expect(schema1({ EnabledFor }).evaluate('Beta', user('u-2'))).toMatchObject({
        enabled: true,
        rule: 1,
      });
      expect(schema1({ EnabledFor, RequirementType: 'All' }).isEnabled('Beta', user('u-2'))).toBe(
        false,
      );
    });

    it('needs all filters with inline parameters unless RequirementType says Any', () => {
      const EnabledFor = [
        { Name: 'List', Type: 'Users', Items: ['u-1, u-2', 'u-3'] },
        { Name: 'List', Type: 'Groups', Items: 'staff,beta' },
      ];
      const people = [user('u-2', 'beta'), user('u-3'), user('u-4', 'staff'), user('u-4')];
      const results = (flags) => people.map((person) => flags.isEnabled('Beta', person));
      expect(results(schema1({ EnabledFor }))).toEqual([true, false, false, false]);
      expect(results(schema1({ EnabledFor, RequirementType: 'Any' }))).toEqual([
        true,
        true,
        true,
        false,
      ]);
    });
  });

  describe('the percentage filter', () => {
    const ids = Array.from({ length: 2000 }, (_, index) => `u-${index}`);

    it('lets in that share of users or visitors, and the same ones as it grows', () => {
      const within = (Value, context) => {
        const flags = readFilter('Percentage', { Value });
        return ids.filter((id) => flags.isEnabled('Beta', context(id)));
      };
      expect(within('30', user).length / ids.length).toBeCloseTo(0.3, 1);
      expect(within(30, (visitorId) => ({ visitorId }))).toEqual(within(30, user));
      expect(within(31, user)).toEqual(expect.arrayContaining(within(30, user)));
    });

    it('lets in someone with no id only at 100', () => {
      const results = [99.9, 100].map((Value) =>
        readFilter('Percentage', { Value }).isEnabled('Beta'),
      );
      expect(results).toEqual([false, true]);
    });
  });

  describe('variants', () => {
    const variants = [{ name: 'big', configuration_value: { size: 2 } }, { name: 'bare' }];

    it('serves a frozen configuration as the value of a flag that is on', () => {
      const flags = readBeta({
        description: 'Sizes',
        variants,
        allocation: { default_when_enabled: 'big' },
      });
      expect(flags.evaluate('Beta')).toEqual({
        value: { size: 2 },
        enabled: true,
        variant: 'big',
        reason: 'STATIC',
      });
      expect(Object.isFrozen(flags.evaluate('Beta').value)).toBe(true);
      expect(flags.describe('Beta')).toEqual({
        description: 'Sizes',
        variants: new Map<string, unknown>([
          ['big', { size: 2 }],
          ['bare', true],
        ]),
      });
    });

    it('gives no variant, as .NET does, to a user who is allocated an unknown one', () => {
      const allocation = {
        default_when_enabled: 'big',
        user: [{ variant: 'huge', users: ['u-1'] }],
      };
      const flags = readBeta({ variants, allocation });
      expect(flags.evaluate('Beta', user('u-1'))).toEqual({
        value: true,
        enabled: true,
        reason: 'TARGETING_MATCH',
      });
      expect(flags.problems).toMatchObject([{ severity: 'warning', code: 204 }]);
    });
  });

  describe('problems', () => {
    it('reports an unknown filter, which never matches while the others still can', () => {
      const flags = schema1({ EnabledFor: [{ Name: 'Browser' }, onlyUser('u-1')] });
      expect(['u-1', 'u-2'].map((id) => flags.isEnabled('Beta', user(id)))).toEqual([true, false]);
      expect(flags.problems).toMatchObject([{ key: 'Beta', severity: 'warning', code: 211 }]);
      expect(flags.problems[0].message).toContain('Beta.EnabledFor[0]: unknown filter "Browser"');
    });

    it('warns of a misspelt field that Microsoft would pass over', () => {
      const { problems } = readBeta({ conditions: { client_filter: [] } });
      expect(problems[0].message).toContain('Did you mean "client_filters"?');
    });

    it.each([
      ['enabled', { enabled: 'invalid' }],
      ['conditions', { conditions: 'none' }],
      ['requirement_type', { conditions: { requirement_type: 'Most' } }],
      ['Audience', { conditions: { client_filters: [{ name: 'Targeting' }] } }],
      ['status_override', { variants: [{ name: 'a', status_override: 'On' }] }],
      ['to', { variants: [{ name: 'a' }], allocation: { percentile: [{ from: 9, to: 1 }] } }],
      ['to', { variants: [{ name: 'a' }], allocation: { percentile: [{ to: 101 }] } }],
    ])('turns a flag off and names its bad %s', (field, fields) => {
      const flags = readBeta(fields);
      expect(flags.isEnabled('Beta', user('u-1'))).toBe(false);
      expect(flags.problems).toMatchObject([{ key: 'Beta', severity: 'error' }]);
      expect(flags.problems[0].path.at(-1)).toBe(field);
    });

    it('keeps a broken flag switched off if it is not enabled', () => {
      expect(readBeta({ enabled: false, variants: 3 }).evaluate('Beta').reason).toBe('DISABLED');
    });

    it('gives flags or a numbered error whatever part of a file is replaced', () => {
      const junk = fc.oneof(
        fc.jsonValue({ maxDepth: 2 }),
        fc.constantFrom(-1, 1e308, '', { toString: 1 }),
      );
      const property = fc.property(definition, fc.nat(), junk, (flag, choice, replacement) => {
        const { conditions } = flag;
        const document = {
          ...schema2(flag),
          FeatureManagement: { Old: { EnabledFor: conditions?.client_filters } },
        };
        let places = 0;
        JSON.stringify(document, (_, value) => (places++, value));
        let countdown = choice % places;
        const text = JSON.stringify(document, (_, value) => (countdown-- ? value : replacement));
        let flags;
        try {
          flags = read(text);
        } catch (error) {
          expect((error as Error).message).toMatch(/\(FL\d+\)$/);
          return;
        }
        for (const key of flags.keys) {
          expect(flags.evaluate(key, user('u-1', 'ring0'), EPOCH).reason).not.toBe('ERROR');
        }
        expect(flags.nextChange(EPOCH)).toBeGreaterThan(EPOCH);
      });
      fc.assert(property, { seed: 3, numRuns: 1500 });
    });
  });
});
