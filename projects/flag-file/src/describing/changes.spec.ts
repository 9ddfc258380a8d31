import { Change, describeChanges, NamedFormat, openFlagFile } from '../internal-api';
import { fileOf, NOW } from './spec-support/flag-files';

const changesOf = (before: object, after: object): Change[] =>
  describeChanges(fileOf(before), fileOf(after), ['production'], NOW);

/** Each change as `environment key widens`, between two whole documents. */
function effects(before: object, after: object, format?: NamedFormat): string[] {
  const [old, current] = [before, after].map((each) =>
    openFlagFile('flags.json', JSON.stringify(each), format),
  );
  return describeChanges(old, current, ['production', 'staging', '*'], NOW).map(
    ({ environment, key, widens }) => `${environment} ${key} ${widens}`,
  );
}

const ruled = (...rules: object[]): object => ({ rules });
const split = (a: number): object => ({
  variants: { a: 'Buy', b: 'Order' },
  default: 'a',
  rules: [{ split: { a, b: 100 - a } }],
});

it('names the flag, the environment and who gets it before and after', () => {
  const after = fileOf({ cart: { rules: [{ rollout: 10 }] } });
  const before = fileOf({ cart: { enabled: false, rules: [{ rollout: 10 }] } });
  expect(describeChanges(before, after, ['qa', '*'], NOW)).toEqual(
    [
      ['qa', 'qa'],
      ['*', 'every other environment'],
    ].map(([environment, words]) => ({
      key: 'cart',
      environment,
      before: 'Off for everyone. Once switched on: on for 10% of users',
      after: 'On for 10% of users',
      summary: `In ${words}, cart is switched on: it is now on for 10% of users (before: off for everyone).`,
      widens: true,
    })),
  );
  expect(describeChanges(undefined, after, ['*'], NOW)[0].summary).toBe(
    'In every environment, cart is created: it is on for 10% of users.',
  );
});

it.each<[string, unknown, unknown]>([
  ['a smaller rollout', ruled({ rollout: 50 }), ruled({ rollout: 10 })],
  ['a further condition', ruled({ groups: ['a'] }), ruled({ groups: ['a'], when: 'b' })],
  ['fewer values', ruled({ when: '[1, 2].includes(a)' }), ruled({ when: 'a === 1' })],
  ['an exclusion', ruled({ rollout: 5 }), ruled({ users: [1], value: false }, { rollout: 5 })],
  ['a later launch', ruled({ from: '2027-02-01' }), ruled({ from: '2027-03-01' })],
  ['a first rule', true, ruled({ groups: ['staff'] })],
  ['an error', true, { rolout: 5 }],
  ['serverOnly', true, { serverOnly: true }],
  ['the kill switch of a split', split(50), { ...split(50), enabled: false }],
])('takes %s as narrowing, and its undoing as widening', (_, wide, narrow) => {
  expect(changesOf({ f: wide }, { f: narrow })).toMatchObject([{ widens: false }]);
  expect(changesOf({ f: narrow }, { f: wide })).toMatchObject([{ widens: true }]);
});

it('reports a draft and a new flag that is off, as not widening', () => {
  const draft = (rollout: number): object => ({ enabled: false, rules: [{ rollout }] });
  expect(changesOf({ f: draft(5) }, { f: draft(50), g: false })).toMatchObject([
    {
      widens: false,
      summary: expect.stringContaining('would be on for 50% of users (before: on for 5%'),
    },
    { widens: false, summary: expect.stringContaining('g is created') },
  ]);
});

it('passes over notes and spelling', () => {
  const before = { a: true, b: false, c: ruled({ users: [1, 2], when: 'x==="y"' }) };
  const after = {
    a: { enabled: true, owner: 'ann', salt: 'unused' },
    b: { enabled: false, description: 'Soon' },
    c: ruled({ users: ['2', '1'], when: "x === 'y'", description: 'Two' }),
  };
  expect(changesOf(before, after)).toEqual([]);
});

it('says what changed where the summaries read alike', () => {
  const users = Array.from({ length: 50_000 }, (_, index) => `u${index}`);
  const rules = users.slice(0, 1000).map((id) => ({ when: `a === '${id}'` }));
  const changes = changesOf(
    { list: ruled({ users }), salt: ruled({ rollout: 5 }), split: split(50), long: { rules } },
    {
      list: ruled({ users: [...users.slice(0, -1), 'carol'] }),
      salt: ruled({ rollout: 5, salt: 'x' }),
      split: split(20),
      long: { rules: rules.map((rule, index) => (index === 500 ? { when: 'a === 1' } : rule)) },
    },
  );
  expect(changes.map(({ summary }) => summary)).toEqual([
    expect.stringMatching(/adds the user carol .* removes the user u49999/),
    expect.stringContaining('users are moved'),
    expect.stringContaining('users are moved'),
    expect.stringMatching(/changes rule 501 from .*a is u500.* to .*a is 1/),
  ]);
});

it('follows a change through prerequisites and segments', () => {
  const shop = { requires: ['!maintenance'] };
  expect(changesOf({ maintenance: true, shop }, { maintenance: false, shop })).toMatchObject([
    { key: 'maintenance', widens: false },
    { key: 'shop', widens: true, summary: expect.stringContaining('the change to maintenance') },
  ]);
  const [before, after] = ['a === 1', '[1, 2].includes(a)'].map((s) =>
    fileOf({ f: ruled({ segment: 's' }), g: true }, { s }),
  );
  expect(describeChanges(before, after, ['production'], NOW)).toMatchObject([
    { widens: true, summary: expect.stringContaining('from “a is 1” to “a is 1 or 2”') },
  ]);
});

it('keeps a change to the environments that it reaches', () => {
  const file = (enabled: boolean): object => ({
    f: { enabled, environments: { Staging: { enabled: true } } },
  });
  expect(effects(file(false), file(true))).toEqual(['production f true', '* f true']);
  const maps = (staging: object): object => ({ environments: { production: ['f'], staging } });
  expect(effects(maps({}), maps({ f: true }))).toEqual(['staging f true']);
});

it('reports the member of a group, and not the group', () => {
  expect(effects({ cart: { express: true } }, { cart: { express: false } })).toEqual(
    ['production', 'staging', '*'].map((environment) => `${environment} cart.express false`),
  );
});

it("sees a change in another format's rules, in the environments that it reaches", () => {
  const block = (rolloutPercentage: number): object => ({ enabled: true, rolloutPercentage });
  const manifest = (percent: number): object => ({
    flags: {
      f: {
        description: `${percent}`,
        environments: { production: block(5), staging: block(percent) },
      },
    },
  });
  expect(effects(manifest(5), manifest(50), 'manifest')).toEqual(['staging f true']);
  const blocks = (percent: number): object => ({
    default: { f: { enabled: false, rules: [{ rollout: percent }] } },
    production: { f: { enabled: true } },
    staging: {},
  });
  expect(effects(blocks(5), blocks(50), 'byEnvironment')).toEqual(['production f true']);
});
