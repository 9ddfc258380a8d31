import fc from 'fast-check';
import { checkFlagFile, experimentsOf, openFlagFile, splitOf } from '../internal-api';

const SPLIT = { off: 50, on: 50 };
const ENTRY = { control: 'off', goals: ['order'], guards: ['error'], rollback: true };

const flagWith = (rules: object[], rest?: object) => ({
  variants: { off: false, on: true },
  default: 'off',
  rules,
  ...rest,
});
const open = (document: object | string, name = 'flags.json', section?: string) =>
  openFlagFile(
    name,
    typeof document === 'string' ? document : JSON.stringify(document, null, 2),
    undefined,
    section,
  );
const splitWith = (rules: object[], rest?: object, environment = 'production') =>
  splitOf(open({ flags: { pay: flagWith(rules, rest) } }), environment, 'pay');
const fileWith = (experiments: object, pay = flagWith([{ split: SPLIT }])) => ({
  version: 1,
  flags: { pay, plain: true },
  experiments,
});
const check = (file: ReturnType<typeof open>) =>
  checkFlagFile(file, [['production', file.read()]], { now: 0 });

describe('a split', () => {
  it('could give an id only what the reader gives it', () => {
    const ramp = [{ at: '2027-01-01', percent: 30 }];
    const rule = { rollout: ramp, by: 'user.company', split: { on: 10, off: 90 } };
    const file = open({ flags: { pay: flagWith([rule], { salt: 'pepper' }) } });
    const [flags, split] = [file.read(), splitOf(file, 'production', 'pay')!];
    const times = fc.constantFrom(0, Date.parse('2027-02-01'));
    fc.assert(
      fc.property(fc.string({ minLength: 1 }), times, (company, now) => {
        const { reason, variant } = flags.evaluate('pay', { user: { id: 1, company } }, now);
        expect(['off', 'on'].filter((each) => split.couldGive(company, each, now))).toEqual(
          reason === 'SPLIT' ? [variant] : [],
        );
      }),
      { seed: 16, numRuns: 400 },
    );
  });

  it('has another signature for other weights, order, salt or id, but not for a rollout or a switch', () => {
    const first = splitWith([{ split: SPLIT }])!.signature;
    const others = [
      splitWith([{ split: { off: 10, on: 90 } }]),
      splitWith([{ split: { on: 50, off: 50 } }]),
      splitWith([{ split: SPLIT, salt: 'x' }]),
      splitWith([{ split: SPLIT }], { salt: 'y' }),
      splitWith([{ split: SPLIT, by: 'user.company' }]),
    ];
    expect(new Set([first, ...others.map((each) => each!.signature)]).size).toBe(6);
    expect(splitWith([{ split: SPLIT, rollout: 5 }], { enabled: false })!.signature).toBe(first);
  });

  it("is that of the environment's block, and absent if the reader refuses it", () => {
    const environments = { Staging: { rules: [{ split: SPLIT }] } };
    expect(splitWith([], { environments })).toBeUndefined();
    expect([...splitWith([], { environments }, 'staging')!.weights]).toEqual(Object.entries(SPLIT));
    for (const split of [{ off: 50 }, { off: 50, no: 50 }, null, 'off'])
      expect(splitWith([{ split }])).toBeUndefined();
  });

  it.each([
    [{ split: { off: 10, on: 90 } }, 'rules[0]'],
    [{ split: SPLIT, salt: 'x' }, 'another salt'],
    [{ split: SPLIT, by: 'team' }, '"by"'],
    [{ rollout: 5, variant: 'on' }, 'rules[1] is a rollout with no split'],
  ])('has a flaw beside the rule %j', (rule, flaw) => {
    expect(splitWith([{ groups: ['a'], split: SPLIT }, rule])!.flaw).toContain(flaw);
  });

  it('has no flaw beside a like split, or a list of users', () => {
    const rules = [
      { users: [1], variant: 'on' },
      { groups: ['a'], split: SPLIT },
      { split: SPLIT },
    ];
    expect(splitWith(rules)).toMatchObject({ flaw: undefined });
  });
});

describe('an entry', () => {
  it('is read from JSON, YAML, a section and a map for each environment', () => {
    const document = fileWith({ pay: ENTRY });
    const yaml = Object.entries(document).map(([name, part]) => `${name}: ${JSON.stringify(part)}`);
    const { flags, ...rest } = document;
    for (const file of [
      open(document),
      open(yaml.join('\n'), 'flags.yaml'),
      open({ app: document }, 'config.json', 'app'),
      open({ ...rest, environments: { production: flags, test: {} } }),
    ]) {
      expect([...experimentsOf(file)]).toEqual([['pay', { ...ENTRY, requireToken: false }]]);
      expect(splitOf(file, 'production', 'pay')!.weights.get('on')).toBe(50);
      expect(check(file)).toEqual([]);
    }
  });

  it.each<[object, string]>([
    [{ pay: { ...ENTRY, gaols: [] } }, 'pay.gaols: unknown field "gaols". Did you mean "goals"?'],
    [{ plan: ENTRY }, 'plan: unknown flag "plan". Did you mean "plain"?'],
    [{ plain: ENTRY }, 'plain: must be for a flag that has "variants" and a rule with a valid'],
    [{ pay: { control: 'old' } }, 'pay.control: the split has no variant "old".'],
    [{ pay: {} }, 'pay.control: must be the name of the variant'],
    [{ pay: { ...ENTRY, guards: [] } }, 'pay.rollback: must be given with "guards"'],
    [{ pay: { ...ENTRY, guards: ['order'] } }, 'pay.guards[0]: "order" is among the goals and'],
    [{ pay: { ...ENTRY, goals: 'order' } }, 'pay.goals: must be a list'],
    [{ pay: { ...ENTRY, rollback: 'yes' } }, 'pay.rollback: must be true or false'],
    [{ pay: null }, 'pay: must be an object'],
  ])('%j is an error that leaves the flag alone', (experiments, message) => {
    const file = open(fileWith(experiments));
    expect(check(file)).toMatchObject([
      { severity: 'error', message: expect.stringContaining(`experiments.${message}`) },
    ]);
    expect(experimentsOf(file).size).toBe(0);
    expect(file.read().evaluate('pay', { visitorId: 'v' }).reason).toBe('SPLIT');
  });

  it('is reported where it is repeated', () => {
    const text = JSON.stringify(fileWith({})).replace(
      '"experiments":{',
      '$&"pay":{"control":"off"},\n  "pay":{"control":"on"}',
    );
    expect(check(open(text))).toMatchObject([
      { line: 2, column: 3, message: expect.stringContaining('experiments.pay: duplicate key') },
    ]);
  });

  it('needs a version, which a group of flags named experiments does not', () => {
    const { version: _, ...bare } = fileWith({ pay: ENTRY });
    for (const document of [bare, { ...bare, segments: {} }])
      expect(check(open(document)).map(({ message }) => message)).toContainEqual(
        expect.stringContaining('experiments: without a version'),
      );
    expect(check(open({ experiments: { search: true } }))).toEqual([]);
  });

  it('gets a warning if a rollback would serve the variant under test', () => {
    const pay = flagWith([{ split: SPLIT }], { variants: { off: 'a', on: 'b' }, default: 'on' });
    expect(check(open(fileWith({ pay: ENTRY }, pay)))).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('Make "off" the default') },
    ]);
  });
});
