import { text } from 'node:stream/consumers';
import { clientOf } from '../../../spec-support/client';
import { eventually } from '../../../spec-support/eventually';
import {
  fileWith,
  post,
  resultsOf,
  serveExperiment,
  visits,
} from '../../../spec-support/experiment';
import { describeWithPostgres } from '../../../spec-support/postgres';
import { flagFile, listenOnLoopback, startServer } from '../../../spec-support/server';
import { fileStore } from '../../public-api';

jest.setTimeout(60_000);

type Client = ReturnType<typeof clientOf>;

const GUARDED = { control: 'off', guards: ['error'], rollback: true };
const REASON =
  'The guard "error" is worse in production: 50% of 150 subjects in "on", against 0% of 150 subjects in "off".';

const harm = () =>
  visits(150, (variant, index) => (variant === 'on' && index % 2 ? [{ key: 'error' }] : []));
const reasonOf = async ({ evaluate }: Client) =>
  (await evaluate({ targetingKey: 'someone' }, 'pay')).body.reason;
const rollbacksIn = async ({ api }: Client) =>
  (await api('GET', 'audit')).body.entries.filter(({ who }: any) => who === 'guard');
const untilRolledBack = (server: Client) =>
  eventually(async () => expect((await resultsOf(server)).rollback?.reason).toBe(REASON));
const untilLogged = ({ logged }: { logged: string[] }, words: string) =>
  eventually(() => expect(logged).toContainEqual(expect.stringContaining(words)));

async function listenForNotices() {
  const notices: object[] = [];
  const url = await listenOnLoopback(async (request, response) => {
    notices.push(JSON.parse(await text(request)));
    response.end();
  });
  return { notices, notify: { url, secret: 'shared' } };
}

/** Two stores on one file. Neither writes until both have decided to, so the race is always run. */
function racingStores(path: string) {
  const atStart: (() => void)[] = [];
  return [fileStore(path), fileStore(path)].map((store) => {
    const write = store.writer!.write.bind(store.writer);
    jest.spyOn(store.writer!, 'write').mockImplementationOnce(async (...all) => {
      await new Promise<void>((go) => atStart.push(go) === 2 && atStart.forEach((each) => each()));
      return write(...all);
    });
    return store;
  });
}

it('switches off in one environment within ten seconds, tells why, and starts afresh once it is on again', async () => {
  const { notices, notify } = await listenForNotices();
  const server = await serveExperiment(fileWith(GUARDED), {
    environments: ['production', 'staging'],
    notify,
  });
  await post(server, harm());
  const storedAt = Date.now();
  // Asking for results is not what sets a guard off.
  await eventually(async () => expect(await reasonOf(server)).toBe('DISABLED'));
  await untilRolledBack(server);
  expect(await reasonOf(clientOf(`${server.url}/env/staging`))).toBe('SPLIT');
  const rollbacks = await rollbacksIn(server);
  expect(rollbacks).toMatchObject([{ key: 'pay', reason: REASON }]);
  expect(Date.parse(rollbacks[0].when) - storedAt).toBeLessThan(10_000);
  await eventually(() => expect(notices).toMatchObject([{ who: 'guard', reason: REASON }]));

  await server.api('PATCH', 'flags/pay?environment=production', { enabled: true });
  const fresh = await resultsOf(server);
  expect([fresh.arms.on.subjects, fresh.rollback]).toEqual([0, undefined]);
  await post(server, harm());
  await untilRolledBack(server);
  expect(await rollbacksIn(server)).toHaveLength(2);
});

it('counts no error twice, and under requireToken none that came without a token', async () => {
  const server = await serveExperiment(fileWith({ ...GUARDED, requireToken: true }));
  const forged = visits(400, (variant) => (variant === 'on' ? [{ key: 'error' }] : []));
  await post(server, forged, false);
  await post(
    server,
    visits(150, (variant, index) =>
      variant === 'on' && index === 1
        ? Array.from({ length: 500 }, (_, sequence) => ({ key: 'error', sequence }))
        : [],
    ),
  );
  expect((await resultsOf(server)).metrics.error.on).toEqual({ mean: 1 / 150, verdict: 'unclear' });
  // The figures of the one rollback show that neither had a part in it.
  await post(server, harm());
  await untilRolledBack(server);
});

it('acts when rollback is turned on, and at start-up', async () => {
  const watched = fileWith({ ...GUARDED, rollback: false });
  const [edited, restarted] = [await serveExperiment(watched), await serveExperiment(watched)];
  for (const server of [edited, restarted]) await post(server, harm());
  await edited.api('PUT', 'experiments/pay', GUARDED);
  await untilRolledBack(edited);

  expect((await resultsOf(restarted)).metrics.error.on.verdict).toBe('worse');
  expect(await reasonOf(restarted)).toBe('SPLIT');
  await restarted.server.close();
  restarted.file.write(fileWith(GUARDED));
  await untilRolledBack(await startServer(restarted.options));
});

it.each([
  ['was not stored', false],
  ['was stored all the same', true],
])('tries again after a write that failed and %s', async (_, isStored) => {
  const store = fileStore(flagFile(fileWith(GUARDED)).path);
  const write = store.writer!.write.bind(store.writer);
  jest.spyOn(store.writer!, 'write').mockImplementationOnce(async (...all) => {
    if (isStored) await write(...all);
    throw new Error('The disk is full.');
  });
  const server = await serveExperiment({}, { store });
  await post(server, harm());
  await untilRolledBack(server);
  await untilLogged(server, 'The disk is full.');
  expect(await rollbacksIn(server)).toHaveLength(1);
});

it('says loudly that it cannot, with a read-only file or no tokens', async () => {
  const yaml = Object.entries(fileWith(GUARDED)).map(
    ([name, part]) => `${name}: ${JSON.stringify(part)}`,
  );
  const readOnly = await serveExperiment(yaml.join('\n'), {}, 'flags.yaml');
  const tokenless = await serveExperiment(fileWith(GUARDED), { tokens: {} });
  for (const [server, why] of [
    [readOnly, 'the flags are read-only'],
    [tokenless, 'a server with no tokens'],
  ] as const) {
    await untilLogged(server, `NO GUARD CAN ROLL BACK "pay" in production, because ${why}`);
    await post(server, harm(), false);
    await untilLogged(server, `SWITCH "pay" OFF BY HAND. ${REASON}`);
  }
  expect((await resultsOf(readOnly)).warnings).toMatchObject([{ kind: 'cannot-roll-back' }]);
});

describeWithPostgres('two instances on PostgreSQL', (postgres) => {
  it('agree, and roll back once when both try', async () => {
    const { notices, notify } = await listenForNotices();
    const events = await postgres.createDatabase();
    const stores = racingStores(flagFile(fileWith(GUARDED)).path);
    const both = await Promise.all(stores.map((store) => startServer({ store, events, notify })));
    const [first, second] = both;
    // Errors come last and in one batch, so that a guard sees all of the harm or none.
    const exposures = visits(150);
    await Promise.all([post(first, exposures.slice(0, 200)), post(second, exposures.slice(100))]);
    const errors = harm().filter((event) => !('variant' in event));
    await Promise.all(both.map((server) => post(server, errors)));

    await Promise.all(both.map(untilRolledBack));
    for (const server of both)
      await eventually(async () => expect(await reasonOf(server)).toBe('DISABLED'));
    expect(await resultsOf(second)).toEqual(await resultsOf(first));
    // Closing waits for the loser's check, and for any notice.
    await Promise.all(both.map(({ server }) => server.close()));
    expect(notices).toMatchObject([{ who: 'guard', reason: REASON }]);
    const later = await startServer({ store: stores[0].name });
    expect(await rollbacksIn(later)).toHaveLength(1);
  });

  it('serve flags and give 503 while it is away, and guard again once it is back', async () => {
    const events = await postgres.createDatabase();
    const first = await serveExperiment(fileWith(GUARDED), { events });
    await post(first, visits(150));
    const results = await resultsOf(first);

    await postgres.crash();
    const second = await startServer(first.options);
    for (const server of [first, second]) {
      expect((await server.send('POST', '/events', harm())).status).toBe(503);
      expect((await server.api('GET', 'results/pay')).status).toBe(503);
      expect(await reasonOf(server)).toBe('SPLIT');
    }

    await postgres.restart();
    await eventually(async () => expect(await resultsOf(second)).toEqual(results));
    await post(second, harm());
    await untilRolledBack(first);
  });
});
