import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import * as formats from 'ngx-flagline/formats';

const { anyFormat } = formats;

// In each, `f` is on for the user "a" alone.
const SAMPLES: Record<string, unknown> = {
  native: {
    version: 1,
    segments: { s: "user.id.startsWith('a')" },
    flags: {
      base: {
        variants: { x: 1, y: 'on' },
        default: 'x',
        rules: [{ split: { x: 50, y: 50 }, rollout: [{ at: '2001-01-01', percent: 5 }] }],
      },
      f: {
        owner: 'shop',
        requires: ['base'],
        rules: [{ segment: 's', users: ['a'], from: '2001-01-01' }],
        environments: { qa: { enabled: false } },
      },
    },
  },
  manifest: {
    flags: {
      f: {
        defaultValue: false,
        environments: { production: { enabled: true, allowUserIds: ['a'], rolloutPercentage: 0 } },
      },
    },
  },
  featureList: [{ name: 'f', enabled: true, targeting: { userIds: ['a'] } }],
  featureMap: {
    f: {
      enabled: true,
      allowedUsers: ['a'],
      rollout: 0,
      requires: [],
      config: { n: 1 },
      expiresAt: '2999-01-01',
    },
  },
  expressions: { f: { version: 1, expr: "user.id === 'a'" } },
  microsoft: {
    feature_management: {
      feature_flags: [
        {
          id: 'f',
          enabled: true,
          variants: [{ name: 'v', configuration_value: 1 }],
          allocation: { percentile: [{ variant: 'v', from: 0, to: 50 }] },
          conditions: {
            client_filters: [
              {
                name: 'Microsoft.Targeting',
                parameters: { Audience: { Users: ['a'], DefaultRolloutPercentage: 0 } },
              },
            ],
          },
        },
      ],
    },
  },
  unleash: {
    version: 2,
    features: [
      {
        name: 'f',
        enabled: true,
        strategies: [
          {
            name: 'default',
            constraints: [{ contextName: 'userId', operator: 'IN', values: ['a'] }],
            variants: [{ name: 'v', weight: 1 }],
          },
        ],
      },
    ],
  },
  checklist: '## F\n- [x] Enabled\n#### Conditions\n- [x] Is a',
};
const textOf = (sample: unknown) => (typeof sample === 'string' ? sample : JSON.stringify(sample));
const contexts = [{ user: { id: 'a' }, isA: true }, { user: { id: 'b' } }, {}];

it.each(Object.entries(SAMPLES))('detects %s', (_, sample) => {
  const flags = readFlags(textOf(sample), { format: anyFormat });
  expect([flags.problems, contexts.map((context) => flags.isEnabled('f', context))]).toEqual([
    [],
    [true, false, false],
  ]);
});

it('detects variables in text and in an object', () => {
  for (const input of ['HOME=/x\nFEATURE_A_B=1', { HOME: '/x', FEATURE_A_B: '1' }]) {
    expect(readFlags(input, { format: anyFormat }).keys).toEqual(['aB']);
  }
});

it.each(Object.entries(SAMPLES).slice(1))(
  'never misreads %s with no format, and names the one to use',
  (name, sample) => {
    let said: string;
    try {
      const flags = readFlags(textOf(sample));
      expect(flags.keys).toEqual([]);
      said = flags.problems[0].message;
    } catch (error) {
      said = (error as Error).message;
    }
    expect(said).toMatch(new RegExp(`format:? ${name}`));
  },
);

it('takes a group named features that has rules for native', () => {
  const document = { features: { f: { enabled: true, rules: [{ users: ['a'] }] } } };
  expect(readFlags(document, { format: anyFormat }).keys).toContain('features.f');
  expect(readFlags(document, { format: formats.featureMap }).keys).toEqual([]);
});

describe('any input gives flags or a numbered error', () => {
  const readers: any[] = [undefined, ...Object.values(formats).filter((each: any) => each.ɵread)];

  function survives(input: any) {
    for (const format of readers) {
      let flags;
      try {
        flags = readFlags(input, { format });
      } catch (error) {
        expect((error as Error).message).toMatch(/\(FL\d{3}\)$/);
        continue;
      }
      for (const context of contexts) {
        for (const { enabled } of flags.evaluateAll(context, 0).values())
          expect(typeof enabled).toBe('boolean');
      }
      expect(flags.nextChange(0)).toBeGreaterThan(0);
    }
  }

  const sample = fc.constantFrom(...Object.values(SAMPLES));

  it('for arbitrary bytes', () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 100 }), survives), { seed: 1, numRuns: 300 });
  });

  it('for text that was cut and spliced', () => {
    const property = fc.property(
      sample.map(textOf),
      fc.nat(600),
      fc.nat(8),
      fc.string({ maxLength: 3 }),
      (text, position, cut, added) => {
        const index = position % text.length;
        survives(text.slice(0, index) + added + text.slice(index + cut));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('for every value replaced by one of another type', () => {
    for (const original of Object.values(SAMPLES)) {
      let count = 0;
      JSON.stringify(original, (_, value) => (count++, value));
      for (let target = 0; target < count; target++) {
        for (const other of [
          null,
          -1,
          '',
          '__proto__',
          true,
          [],
          [null],
          {},
          { toString: 1, valueOf: 1 },
          [{ toString: 1 }],
        ]) {
          let index = 0;
          survives(JSON.stringify(original, (_, value) => (index++ === target ? other : value)));
        }
      }
    }
  });
});
