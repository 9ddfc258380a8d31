import { readFlags } from 'ngx-flagline/core';
import { anyFormat, awsAppConfig, flagsmith, launchDarkly, microsoft } from 'ngx-flagline/formats';

function outcome(document: object, format: any, environment?: string) {
  const flags = readFlags(document, { format, environment });
  const results = [...flags.evaluateAll()].map(([key, it]) => [key, [it.enabled, it.value]]);
  return { ...Object.fromEntries(results), codes: flags.problems.map(({ code }) => code) };
}

describe('AWS AppConfig', () => {
  it('takes the switch from values, never from the list of flags', () => {
    const file = {
      version: '1',
      flags: { off: {}, unset: {}, sized: { name: 'Sized' }, split: {} },
      values: {
        off: { enabled: false, size: 1 },
        sized: { enabled: true, maxItems: 5, _createdAt: '2026-01-01T00:00:00Z' },
        split: { _variants: [{ name: 'a', enabled: true, rule: '(eq $tier "a")' }] },
      },
    };
    expect(outcome(file, anyFormat)).toEqual({
      off: [false, false],
      unset: [false, false],
      sized: [true, { maxItems: 5 }],
      codes: [211],
    });
    expect(() => readFlags(file)).toThrow('format: awsAppConfig');
  });

  it("reads the agent's reply, and fails closed on an attribute that may be a limit", () => {
    const reply = { a: { _variant: 'qa', enabled: true }, b: { enabled: true, allowList: ['u'] } };
    expect(outcome(reply, awsAppConfig)).toEqual({ a: [true, true], codes: [213] });
    expect(readFlags(reply, { format: awsAppConfig }).evaluate('a').variant).toBe('qa');
  });
});

describe('Flagsmith', () => {
  const state = (name: string, enabled: boolean, value: unknown) => ({
    feature: { id: 1, name, type: 'STANDARD' },
    enabled,
    feature_state_value: value,
    environment: 3,
  });

  it("reads an identity's flags", () => {
    const flags = [state('a', true, ''), state('b', true, 12), state('c', false, 'x')];
    expect(outcome({ flags, traits: [] }, flagsmith)).toEqual({
      a: [true, true],
      b: [true, 12],
      c: [false, false],
      codes: [],
    });
  });

  it('refuses an environment document, whose segments it cannot run', () => {
    const document = {
      api_key: 'k',
      project: { segments: [] },
      feature_states: [state('a', true, 1)],
    };
    expect(() => readFlags(document, { format: anyFormat })).toThrow(/Flagsmith.*FL111/);
  });
});

describe('LaunchDarkly', () => {
  it('keeps an object as a value, and reports flags that have rules', () => {
    const file = { flagValues: { a: { enabled: true } }, flags: { b: { on: true } } };
    expect(outcome(file, launchDarkly)).toEqual({ a: [false, { enabled: true }], codes: [211] });
  });

  it('reads allFlagsState, unless that failed', () => {
    const state = { a: true, $flagsState: { a: { variation: 0 } }, $valid: true };
    expect(outcome(state, launchDarkly)).toEqual({ a: [true, true], codes: [] });
    expect(() => outcome({ ...state, $valid: false }, launchDarkly)).toThrow('not valid');
  });
});

describe('Azure App Configuration', () => {
  const row = (id: string, enabled: boolean, label: string | null) => ({
    key: `.appconfig.featureflag/${id}`,
    value: JSON.stringify({ id, enabled }),
    label,
  });

  it("prefers the environment's label to none, and ignores other labels and settings", () => {
    const items = [row('a', false, 'Prod'), row('a', true, null), row('b', true, 'dev')];
    const file = { items: [...items, { key: 'Db:Password', value: 'x' }] };
    expect(['production', 'dev', 'qa'].map((name) => outcome(file, microsoft, name))).toEqual([
      { a: [false, false], codes: [] },
      { a: [true, true], b: [true, true], codes: [] },
      { a: [true, true], codes: [209] },
    ]);
  });

  it('reports a definition that is no JSON, and reads the rest', () => {
    const list = [{ ...row('a', true, null), value: '{' }, row('b', true, null)];
    expect(outcome(list, anyFormat)).toEqual({ b: [true, true], codes: [104] });
  });

  it.each([
    ['feature-management', 'enabled-for'],
    ['feature_management', 'enabled_for'],
    ['featureManagement', 'enabledFor'],
  ])('follows filters under %s', (section, filters) => {
    const targeting = { Name: 'Targeting', Parameters: { Audience: { Users: ['a'] } } };
    const flags = readFlags(
      { [section]: { f: { [filters]: [targeting] } } },
      { format: microsoft },
    );
    expect([
      flags.problems,
      ...['a', 'b'].map((id) => flags.isEnabled('f', { user: { id } })),
    ]).toEqual([[], true, false]);
  });
});
