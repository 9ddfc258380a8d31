import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../../../spec-support/eventually';
import {
  fileWith,
  PAY,
  post,
  resultsOf,
  serveExperiment,
  visits,
} from '../../../spec-support/experiment';
import { cleanUps, startServer } from '../../../spec-support/server';
import { fileStore } from '../../public-api';
import { SharedTurns } from './shared-turns';

const armsOf = (subjects: number) => ({ off: { subjects }, on: { subjects } });

it('gives shares, sums and dotted names, and warns of a goal that nothing has named', async () => {
  const goals = ['order', 'order.total', 'checkout.completed', 'ordre'];
  const server = await serveExperiment(fileWith({ control: 'off', goals }));
  const purchase = [{ key: 'order', data: { total: 30 } }, { key: 'checkout.completed' }];
  await post(
    server,
    visits(10, (variant, index) => (index < (variant === 'on' ? 4 : 2) ? purchase : [])),
  );
  const share = { off: { mean: 0.2 }, on: { mean: 0.4, lift: 1 } };
  expect(await resultsOf(server)).toMatchObject({
    arms: armsOf(10),
    metrics: {
      order: share,
      'order.total': { off: { mean: 6 }, on: { mean: 12 } },
      'checkout.completed': share,
    },
    findings: { 'order.total': { kind: 'sum' }, 'checkout.completed': { kind: 'share' } },
    warnings: [
      { kind: 'unknown-metric', message: 'No event has named "ordre". Did you mean "order"?' },
    ],
  });
});

it('lets no event without a token change what a name means, under requireToken', async () => {
  const goals = ['order.total', 'checkout.completed'];
  const server = await serveExperiment(fileWith({ control: 'off', goals, requireToken: true }));
  await post(
    server,
    visits(5, () => [{ key: 'order', data: { total: 30 } }, { key: 'checkout.completed' }]),
  );
  const honest = await resultsOf(server);
  expect(honest.metrics).toMatchObject({
    'order.total': { on: { mean: 30 } },
    'checkout.completed': { on: { mean: 1 } },
  });
  const forged = [{ key: 'order.total' }, { key: 'checkout', data: { completed: 7 } }];
  await post(
    server,
    visits(6, () => forged),
    false,
  );
  expect(await resultsOf(server)).toEqual(honest);
});

it('gives arms alone without a usable entry, and 404 without a split', async () => {
  const server = await serveExperiment(fileWith());
  await post(server, visits(3));
  const { control, arms, metrics, warnings } = await resultsOf(server);
  expect([control, arms, metrics, warnings]).toEqual(['off', armsOf(3), {}, []]);
  for (const [key, remedy] of [
    ['plain', 'Give it "variants"'],
    ['absent', 'Check the key'],
  ]) {
    expect(await server.api('GET', `results/${key}`)).toMatchObject({
      status: 404,
      body: { error: expect.stringContaining(remedy) },
    });
  }
  server.file.write(fileWith({ control: 'old' }));
  await eventually(async () =>
    expect((await resultsOf(server)).warnings).toMatchObject([{ kind: 'bad-entry' }]),
  );
  expect(server.logged).toContainEqual(expect.stringContaining('experiments.pay.control'));
});

it.each([
  ['a new salt', { ...PAY, salt: 'again' }],
  ['new weights', { ...PAY, rules: [{ split: { off: 40, on: 60 } }] }],
])(
  'starts afresh for %s, also from while it was down, but not for a rollout',
  async (_, changed) => {
    const server = await serveExperiment(fileWith({ control: 'off' }));
    await post(server, visits(4));
    await server.api('PATCH', 'flags/pay', { rules: [{ ...PAY.rules[0], rollout: 99 }] });
    expect(await resultsOf(server)).toMatchObject({ arms: armsOf(4) });

    await server.api('PUT', 'flags/pay', changed);
    await post(server, visits(2, undefined, changed));
    expect(await resultsOf(server)).toMatchObject({ arms: armsOf(2), since: expect.any(Number) });

    await server.server.close();
    server.file.write(fileWith({ control: 'off' }));
    expect((await resultsOf(await startServer(server.options))).arms).toEqual(armsOf(0));
  },
);

it('is not started afresh by an instance that has yet to hear of a change', async () => {
  const server = await serveExperiment(fileWith({ control: 'off' }));
  const store = fileStore(server.file.path);
  cleanUps.push(() => store.close());
  const deaf = await startServer({
    ...server.options,
    store: { name: 'deaf', load: () => store.load(), watch() {}, close: async () => {} },
  });
  await resultsOf(deaf);
  const salted = { ...PAY, salt: 'again' };
  await server.api('PUT', 'flags/pay', salted);
  await post(server, visits(2, undefined, salted));
  const { since } = await resultsOf(server);
  expect(await resultsOf(deaf)).toMatchObject({ since, arms: armsOf(2) });
});

it('answers everyone when questions overlap', async () => {
  const server = await serveExperiment(fileWith({ control: 'off', goals: ['order'] }));
  await post(server, visits(3));
  const answers = await Promise.all(Array.from({ length: 20 }, () => resultsOf(server)));
  expect(answers.map(({ arms }) => arms)).toEqual(Array(20).fill(armsOf(3)));
});

it('shares one query among those who ask while another runs', async () => {
  const turns = new SharedTurns<number>();
  const ends: (() => void)[] = [];
  const ask = () =>
    turns.take(
      'a',
      () =>
        new Promise((resolve) => {
          const number = ends.push(() => resolve(number));
        }),
    );
  const first = ask();
  await sleep(0);
  const later = [ask(), ask()];
  ends[0]();
  await sleep(0);
  ends[1]();
  expect(await Promise.all([first, ...later])).toEqual([1, 2, 2]);
});
