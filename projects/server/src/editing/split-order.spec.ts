import { serveFile } from '../../spec-support/server';

const IDS = Array.from({ length: 20 }, (_, n) => `u-${n}`);

/** Writes JSON as Go does, with every object's names sorted. */
const sorted = (value: unknown) =>
  JSON.stringify(value, (_, each) =>
    each?.constructor?.name === 'Object' ? Object.fromEntries(Object.entries(each).sort()) : each,
  );

describe.each([
  ['new', 'control'],
  ['2', '1'],
])('a split of %s and then %s', (first, second) => {
  it.each<[string, (flag: any) => object]>([
    ['a new owner', (flag) => ({ ...flag, owner: 'shop' })],
    ['a rule before it', (flag) => ({ ...flag, rules: [{ users: ['x'] }, ...flag.rules] })],
    [
      'a copy in a block',
      (flag) => ({ ...flag, environments: { production: { rules: flag.rules } } }),
    ],
  ])('moves nobody when it is written back with %s', async (_, change) => {
    const { api, values } = await serveFile(`{ "flags": { "f": {
      "variants": { "${first}": 1, "${second}": 2 },
      "rules": [{ "split": { "${first}": 50, "${second}": 50 } }] } } }`);
    const results = () => Promise.all(IDS.map((targetingKey) => values({ targetingKey })));
    const before = await results();
    const { definition } = (await api('GET', 'flags/f')).body;
    expect((await api('PUT', 'flags/f', sorted(change(definition)))).status).toBe(200);
    expect(await results()).toEqual(before);
  });
});
