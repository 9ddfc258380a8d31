import { text } from 'node:stream/consumers';
import { clientOf } from '../../../spec-support/client';
import { eventually } from '../../../spec-support/eventually';
import { fileWith, post, resultsOf, serveExperiment, visits } from '../../../spec-support/experiment';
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

it('switches off in one environment, tells why, and starts afresh once it is on again', async () => {
  const notices: object[] = [];
  const url = await listenOnLoopback(async (request, response) => {
    notices.push(JSON.parse(await text(request)));
    response.end();
  });
  const server = await serveExperiment(fileWith(GUARDED), {
    environments: ['production', 'staging'],
    notify: { url },
  });
  await post(server, harm());
  // Asking for results is not what sets a guard off.
  await eventually(async () => expect(await reasonOf(server)).toBe('DISABLED'));
  await untilRolledBack(server);
  expect(await reasonOf(clientOf(`${server.url}/env/staging`))).toBe('SPLIT');
  expect(await rollbacksIn(server)).toMatchObject([{ key: 'pay', reason: REASON }]);
  await eventually(() => expect(notices).toMatchObject([{ who: 'guard', reason: REASON }]));

  await server.api('PATCH', 'flags/pay?environment=production', { enabled: true });
  const fresh = await resultsOf(server);
  expect([fresh.arms.on.subjects, fresh.rollback]).toEqual([0, undefined]);
  await post(server, harm());
  await untilRolledBack(server);
  expect(await rollbacksIn(server)).toHaveLength(2);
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
  it('agree, roll back once, and give 503 while it is away', async () => {
    const first = await serveExperiment(fileWith(GUARDED), {
      events: await postgres.createDatabase(),
    });
    const second = await startServer(first.options);
    const events = harm();
    await Promise.all([post(first, events.slice(0, 250)), post(second, events.slice(200))]);
    await Promise.all([first, second].map(untilRolledBack));
    const results = await resultsOf(first);
    expect(await resultsOf(second)).toEqual(results);
    await eventually(async () => expect(await reasonOf(second)).toBe('DISABLED'));
    expect(await rollbacksIn(second)).toHaveLength(1);

    await postgres.crash();
    expect((await first.api('GET', 'results/pay')).status).toBe(503);
    expect(await reasonOf(first)).toBe('DISABLED');
    await postgres.restart();
    await eventually(async () => expect(await resultsOf(first)).toEqual(results));
  });
});
