import { resolve } from 'node:path';
import { describeWithPostgres } from '../../../server/spec-support/postgres';
import { project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';
import { TOKEN } from '../../../server/spec-support/client';

const SENDERS = 6;
const BATCH_SIZE = 200;
/** How many answers each server lives to give. */
const LIVES = [1, 7, 20];
// The packed package has only its own dependencies beside it.
const WITH_DRIVERS = {
  FLAGLINE_TOKEN: TOKEN,
  NODE_PATH: resolve(__dirname, '../../../../node_modules'),
};

/** Each batch has a result of its own, so that the usage tells how much of it was kept. */
async function expectNoLoss(place: string) {
  const { folder } = project({ 'flags.json': { limit: 0 } });
  const start = () => serve(folder, ['flags.json', '--events', place], WITH_DRIVERS);
  const time = Date.now();
  const acknowledged: number[] = [];
  let sent = 0;
  let server = await start();

  for (const life of LIVES) {
    const lastAnswer = acknowledged.length + life;
    let killed;
    const keepSending = async () => {
      for (;;) {
        const value = sent++;
        const events = Array.from({ length: BATCH_SIZE }, (_, n) => ({
          type: 'exposure',
          key: 'limit',
          value,
          user: `${n}`,
          time,
        }));
        const reply = await server
          .send('POST', '/events', events, { Authorization: `Bearer ${TOKEN}` })
          .catch(() => undefined);
        if (!reply) return;
        expect([reply.status, reply.body]).toEqual([202, { accepted: BATCH_SIZE, refused: [] }]);
        if (acknowledged.push(value) === lastAnswer) killed = server.stop('SIGKILL');
      }
    };
    await Promise.all(Array.from({ length: SENDERS }, keepSending));
    expect(await killed).toEqual([null, 'SIGKILL']);

    server = await start();
    const { days } = (await server.api('GET', 'usage/limit')).body;
    const kept = Object.assign({}, ...days.map(({ results }: { results: object }) => results));
    expect(acknowledged.filter((value) => !kept[value])).toEqual([]);
    expect(new Set(Object.values(kept))).toEqual(new Set([BATCH_SIZE]));
  }
  expect(await server.stop('SIGTERM')).toEqual([0, null]);
}

const NO_LOSS = 'loses no acknowledged batch to SIGKILL, and keeps none in part';

describe('events in SQLite', () => {
  it(NO_LOSS, () => expectNoLoss('events.db'), 300_000);
});

describeWithPostgres('events in PostgreSQL', (postgres) => {
  it(NO_LOSS, async () => expectNoLoss(await postgres.createDatabase()), 300_000);
});
