import { flagSummaries, FlagSummary, openFlagFile } from '../internal-api';
import { fileOf, NOW } from './spec-support/flag-files';

const OTHERS = { cart: false, pay: { requires: ['cart'] }, beta: { rules: [{ rollout: 5 }] } };
const VARIANTS = { variants: { a: 'Buy', b: 'Order' }, default: 'a' };

function summaryOf(flag: unknown): FlagSummary {
  const file = fileOf({ ...OTHERS, flag }, { dach: "user.country === 'DE'" });
  return flagSummaries(file, file.read(), 'production', NOW)('flag');
}

it.each<[unknown, FlagSummary['reach'], string]>([
  [20, 'everyone', 'Set to 20 for everyone'],
  [
    { default: true, rules: [{ rollout: 10 }] },
    'everyone',
    'On for everyone, because its default is the same as its rules',
  ],
  [
    { requires: ['pay'] },
    'nobody',
    'Off for everyone, because it needs pay, which needs cart, which is switched off',
  ],
  [{ requires: ['beta', '!cart'] }, 'some', 'On for everyone, but only where beta is on'],
  [
    { rules: [{ groups: ['staff'] }, { segment: 'dach', rollout: 10 }] },
    'some',
    'On for the group staff, and for 10% of the segment dach',
  ],
  [
    { default: true, rules: [{ users: ['bob'], value: false }] },
    'some',
    'Off for the user bob; otherwise on',
  ],
  [
    { ...VARIANTS, rules: [{ split: { a: 50, b: 50 } }] },
    'some',
    'Split between variant a (50%) and variant b (50%) for everyone with an id; otherwise variant a',
  ],
  [
    {
      rules: [
        { rollout: 50, value: 1 },
        { rollout: 50, value: 2 },
        { rollout: 70, value: 3 },
      ],
    },
    'some',
    'Set to 1 for 50% of users; set to 3 for another 20% of users',
  ],
  [
    { rules: [{ from: '2027-02-01T09:00-08:00' }] },
    'nobody',
    'Off for everyone for now; on for everyone from 1 Feb 2027 17:00 UTC',
  ],
  [
    { rules: [{ until: '2027-01-01' }] },
    'nobody',
    'Off for everyone, since its rules ended on 1 Jan 2027 00:00 UTC',
  ],
  [
    {
      rules: [
        {
          rollout: [
            { at: '2027-01-01', percent: 5 },
            { at: '2027-02-01', percent: 50 },
          ],
        },
      ],
    },
    'some',
    'On for 5% of users, then 50% from 1 Feb 2027 00:00 UTC',
  ],
  [
    { enabled: false, rules: [{ when: "user.plan === 'pro'" }] },
    'nobody',
    'Off for everyone. Once switched on: on for users where plan is pro',
  ],
  [{ rolout: 5 }, 'nobody', 'Left out, because it has an error'],
])('says who gets %j', (flag, reach, summary) => {
  expect(summaryOf(flag)).toEqual({ summary, reach });
});

it('stays short however large the flag is', () => {
  const users = Array.from({ length: 50_000 }, (_, index) => `u${index}`);
  expect(summaryOf({ rules: [{ users }] }).summary).toBe(
    'On for the users u0, u1, u2 and 49,997 others',
  );
  const rules = users.slice(0, 1000).map((id) => ({ when: `a === '${id.repeat(100)}'` }));
  expect(summaryOf({ rules }).summary.length).toBeLessThan(600);
});

it('follows the clock and the segments when it is asked again about one definition', () => {
  const file = fileOf({ flag: { rules: [{ segment: 's', from: '2027-02-01' }] } }, { s: 'true' });
  const later = Date.parse('2027-02-01');
  const reachAt = (now: number, data = file.data): string =>
    flagSummaries({ ...file, data }, file.read(), 'production', now)('flag').reach;
  expect([NOW, later, NOW, later].map((now) => reachAt(now))).toEqual([
    'nobody',
    'everyone',
    'nobody',
    'everyone',
  ]);
  expect(reachAt(later, { ...(file.data as object), segments: { s: 'user.beta' } })).toBe('some');
});

it("says what it can of another format's flags", () => {
  const file = openFlagFile('flags.json', '{ "a": "false", "b": "user.beta" }', 'expressions');
  expect(['a', 'b'].map(flagSummaries(file, file.read(), 'production', NOW))).toEqual([
    { summary: 'Off for everyone', reach: 'nobody' },
    { summary: 'Decided for each user by rules in another format', reach: 'some' },
  ]);
});
