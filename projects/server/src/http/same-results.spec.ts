import express from 'express';
import fc from 'fast-check';
import { FlagContext, readFlags } from 'ngx-flagline/core';
import { anyFormat } from 'ngx-flagline/formats';
import { normalContext, toId } from 'ngx-flagline/internal/core';
import { flagMiddleware } from 'ngx-flagline/server';
import { clientOf } from '../../spec-support/client';
import { cleanUps, listenOnLoopback, serveFile } from '../../spec-support/server';

const BIG = '9007199254740993';
const NEW_YEAR = Date.UTC(2026, 0, 1);

const RULES = [
  { users: ['u-1', 7, BIG] },
  { groups: ['admin', 7] },
  { rollout: 50 },
  { rollout: 50, by: 'user.a' },
  { rollout: 50, by: 'a.a' },
  ...[
    'user',
    'user.id === 7',
    `user.id === ${BIG}`,
    'user.id % 2 === 1',
    'visitorId === 7',
    "user.groups.includes('admin')",
    'user.groups.length === 1',
    'user.a',
    'user.a === undefined',
    'user?.a === null',
    "user.a > '2026-01-01'",
    `user.a > ${NEW_YEAR}`,
    'user.a <= user.b',
    'user.a === user.b',
    'user.a - user.b > 0',
    "user.a == 'admin'",
    "(user.a + '').length % 2",
    'user.a.includes(7)',
    'user.a[0] === null',
    'user.a.a',
    'user.owner.id',
    'getBucket(a) < 50',
    "context['a']?.a > 1",
  ].map((when) => ({ when })),
];

const strategy = (constraint: object) => ({
  enabled: true,
  strategies: [{ name: 'default', constraints: [constraint] }],
});
const audience = (Audience: object) => ({
  enabled: true,
  conditions: { client_filters: [{ name: 'Microsoft.Targeting', parameters: { Audience } }] },
});

const FILES = {
  Flagline: Object.fromEntries(RULES.map((rule, index) => [`f${index}`, { rules: [rule] }])),
  Unleash: {
    version: 2,
    features: [
      { contextName: 'userId', operator: 'IN', values: ['7', BIG] },
      { contextName: 'groups', operator: 'STR_CONTAINS', values: ['admin'] },
      { contextName: 'a', operator: 'IN', values: ['7', 'admin', 'NaN', BIG] },
      { contextName: 'b', operator: 'NUM_GT', value: '1' },
      { contextName: 'a', operator: 'DATE_AFTER', value: '2026-01-01T00:00:00Z' },
    ].map((constraint, index) => ({ name: `f${index}`, ...strategy(constraint) })),
  },
  Microsoft: {
    feature_management: {
      feature_flags: [
        { Users: ['7', 'NaN', BIG] },
        { Groups: [{ Name: 'admin', RolloutPercentage: 100 }] },
        { DefaultRolloutPercentage: 50 },
        { DefaultRolloutPercentage: 100, Exclusion: { Groups: ['admin'] } },
      ].map((each, index) => ({ id: `f${index}`, ...audience(each) })),
    },
  },
};

function withGetters(attributes: object) {
  class Model {}
  for (const [name, value] of Object.entries(attributes))
    Object.defineProperty(Model.prototype, name, { get: () => value });
  return new Model();
}

const inAnyShape = (attributes: fc.Arbitrary<object>) =>
  fc
    .tuple(
      attributes,
      fc.constantFrom<(attributes: object) => object>(
        (plain) => plain,
        withGetters,
        (entries) => new Map(Object.entries(entries)),
        (json) => ({ a: 'hidden', toJSON: () => json }),
        (cyclic) => {
          const copy = { ...cyclic };
          return Object.assign(copy, { owner: copy });
        },
      ),
    )
    .map(([given, shape]) => shape(given));

const id = fc.constantFrom<unknown>(
  'u-1',
  'u-2',
  '7',
  7,
  7n,
  8,
  BigInt(BIG),
  2 ** 53,
  '',
  NaN,
  null,
);
const date = fc
  .integer({ min: -2, max: 2 })
  .map((hours) => new Date(NEW_YEAR + hours * 3_600_000))
  .chain((moment) => fc.constantFrom<unknown>(moment, moment.toISOString(), +moment));
const scalar = fc.oneof(
  id,
  date,
  fc.constantFrom<unknown>('admin', true, 0.5, -0, Infinity, undefined, new Date(NaN), () => 7),
);
const list = fc
  .array(fc.oneof(scalar, fc.constant('admin')), { maxLength: 3 })
  .chain((items) => fc.constantFrom<unknown>(items, new Set(items)));
const value = fc.oneof(scalar, date, list, inAnyShape(fc.record({ a: scalar })));
const groups = fc.oneof(list, fc.constantFrom('admin', 'administrator', 7, null));
const user = inAnyShape(fc.record({ id, groups, a: value, b: value }, { requiredKeys: [] }));
const context = inAnyShape(fc.record({ user, visitorId: id, a: value }, { requiredKeys: [] }));

/** The context as `ofrepSource` posts it. */
function asSent(given: FlagContext) {
  const sent = normalContext(given);
  return { ...sent, targetingKey: toId(sent.user?.id) ?? toId(sent.visitorId) ?? '' };
}

it.each(Object.entries(FILES))(
  'gives random contexts the same results from a %s file, over OFREP and in the middleware',
  async (_, document) => {
    const flags = readFlags(document, { format: anyFormat });
    expect(flags.problems).toEqual([]);
    const each = (decide: (key: string) => boolean) =>
      Object.fromEntries(flags.keys.map((key) => [key, decide(key)]));
    const contexts = fc.sample(context, { seed: 1, numRuns: 300 }) as FlagContext[];

    const { file, values } = await serveFile(document);
    const middleware = flagMiddleware({
      store: file.path,
      context: (request: express.Request) => contexts[Number(request.query['index'])],
    });
    cleanUps.push(middleware.close);
    const app = express()
      .use(middleware)
      .use((request, response) => response.json(each(request.flags.isEnabled)));
    const backEnd = clientOf(await listenOnLoopback(app));

    const seen = new Set<string>();
    for (const [index, given] of contexts.entries()) {
      const sent = asSent(given);
      const fromFile = each((key) => flags.isEnabled(key, given));
      expect([sent, await values(sent)]).toEqual([sent, fromFile]);
      expect([sent, (await backEnd.send('GET', `/?index=${index}`)).body]).toEqual([
        sent,
        fromFile,
      ]);
      Object.entries(fromFile).forEach((result) => seen.add(`${result}`));
    }
    // A flag that never varies proves nothing. Only the one that follows a cycle must stay off.
    const constant = flags.keys.filter(
      (key) => !seen.has(`${key},true`) || !seen.has(`${key},false`),
    );
    const throughCycle = RULES.findIndex((rule) => 'when' in rule && rule.when === 'user.owner.id');
    expect(constant).toEqual(document === FILES.Flagline ? [`f${throughCycle}`] : []);
  },
  60_000,
);

describe('a number that JSON.parse would round', () => {
  const FILE = { exact: { rules: [{ users: [BIG], when: `user.org === -${BIG}` }] } };

  it('is kept in an OFREP request', async () => {
    const { send } = await serveFile(FILE);
    const ask = async (id: string) => {
      const body = `{"context":{"note":"\\" ${BIG}","targetingKey":${id},"org":-${BIG}}}`;
      return (await send('POST', '/ofrep/v1/evaluate/flags/exact', body)).body.value;
    };
    expect([await ask(BIG), await ask('9007199254740992')]).toEqual([true, false]);
    const notJson = await send('POST', '/ofrep/v1/evaluate/flags', `{"context":{${BIG}:1}}`);
    expect(notJson.body.errorCode).toBe('PARSE_ERROR');
  });

  it("is kept in an admin's trial", async () => {
    const { api } = await serveFile(FILE);
    const body = `{ /* " */ "context": { "user": { "id": ${BIG}, "org": -${BIG} } } }`;
    expect((await api('POST', 'evaluate', body)).body.flags.exact.enabled).toBe(true);
  });

  it.each([BIG, `-${BIG}`, '1e999', '1e-999', '0.12345678901234567890123'])(
    'is refused in a write, as %s',
    async (number) => {
      const { api, file } = await serveFile(FILE);
      const before = file.read();
      for (const method of ['PUT', 'PATCH']) {
        const { status, text } = await api(method, 'flags/exact', `{"default":[${number}]}`);
        expect(status).toBe(400);
        expect(text).toMatch(/body\.default\.0: this number cannot be held exactly.*in quotes/);
      }
      expect(file.read()).toBe(before);
    },
  );

  it('is not seen in text, nor in a long number that is held', async () => {
    const { api } = await serveFile(FILE);
    const body = `{"default":["${BIG}",9007199254740991,1e21,1000000000000000000,0.10000000000000001]}`;
    expect((await api('PUT', 'flags/limit', body)).status).toBe(201);
  });
});
