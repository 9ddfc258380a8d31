import fc from 'fast-check';
import Sqlite from 'libsql';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { AddressInfo, createServer, Socket } from 'node:net';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { queryPostgres } from '../../../../../scripts/process/postgres';
import { describeWithPostgres } from '../../../spec-support/postgres';
import { Batch, Conversion, EventDatabase, Exposure, Totals, TotalsQuery } from './event-database';
import { openEventDatabase } from './open-database';

const DAY = 86_400_000;
const NOON = Date.UTC(2026, 0, 10, 12);
const EXPERIMENT = { environment: 'live', key: 'checkout' };
const QUERY: TotalsQuery = {
  ...EXPERIMENT,
  since: 0,
  isTrustedOnly: false,
  metrics: [{ conversion: 'order' }, { conversion: 'order', field: 'total' }],
};

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

function open(place: string, logged: string[] = []) {
  const database = openEventDatabase(place, (message) => logged.push(message));
  cleanUps.push(() => database.close());
  return database;
}

function newPath() {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-events-'));
  cleanUps.push(() => rmSync(folder, { recursive: true }));
  return join(folder, 'events.db');
}

function seen(viewer: string, result: string, rest?: Partial<Exposure>): Exposure {
  return { key: 'checkout', viewer, result, time: NOON, fit: 'possible', ...rest };
}

function order(subject: string, total: number, rest?: Partial<Conversion>): Conversion {
  const numbers = { total };
  return { name: 'order', subjects: [subject], time: NOON + 1, numbers, sequence: 0, ...rest };
}

function batch(exposures: Exposure[], conversions: Conversion[] = [], rest?: Partial<Batch>) {
  return { environment: 'live', isTrusted: false, exposures, conversions, ...rest };
}

/** By variant: its subjects, and then each metric's sum and sum of squares. */
function arms({ cohorts }: Totals) {
  const figures: Record<string, number[]> = {};
  for (const { variant, subjects, sums } of cohorts) {
    const row = [subjects, ...sums.flatMap(({ sum, sumOfSquares }) => [sum, sumOfSquares])];
    figures[variant] = row.map((figure, index) => figure + (figures[variant]?.[index] ?? 0));
  }
  return figures;
}

async function readCount(database: EventDatabase) {
  return (await database.reads('live', 0)).reduce((sum, { count }) => sum + count, 0);
}

function behavesAsEventDatabase(
  newPlace: () => Promise<string>,
  execute: (place: string, text: string) => Promise<void>,
) {
  it("sums each subject's conversions from their first exposure on", async () => {
    const database = open(await newPlace());
    await database.add(
      batch(
        [
          seen('ann', 'on'),
          seen('ann', 'on', { time: NOON + 50 }),
          seen('bob', 'on'),
          seen('cy', 'off'),
          seen('dee', 'off', { key: 'other' }),
        ],
        [
          order('ann', 10),
          order('ann', 10, { sequence: 1 }),
          order('ann', 0.5),
          order('bob', 99, { time: NOON - 1 }),
          order('bob', 99, { name: 'refund' }),
          order('cy', -3, { subjects: ['signed-in', 'cy', 'cy'], time: NOON }),
          order('dee', 99),
        ],
      ),
    );
    await database.add(batch([seen('eve', 'on')], [order('bob', 99)], { environment: 'test' }));

    expect(arms(await database.totals(QUERY))).toEqual({
      on: [2, 1, 1, 20.5, 420.25],
      off: [1, 1, 1, -3, 9],
    });
    const later = { ...QUERY, since: NOON + 2 };
    expect(arms(await database.totals(later))).toEqual({ on: [1, 0, 0, 0, 0] });
    expect(arms(await database.totals({ ...QUERY, metrics: [] }))).toEqual({ on: [2], off: [1] });
    expect(await database.totals({ ...QUERY, key: 'unread' })).toEqual({
      cohorts: [],
      inSeveralVariants: 0,
      impossible: 0,
      withoutSubject: 0,
    });
  });

  it('leaves out and counts those who do not fit the split', async () => {
    const database = open(await newPlace());
    const exposures = [
      ...[seen('both', 'on'), seen('both', 'off')],
      ...[seen('forged', 'on'), seen('forged', 'off', { fit: 'impossible' })],
      seen('outside', 'on', { fit: 'impossible' }),
      ...[seen('fine', 'on'), seen('fine', 'off', { fit: undefined })],
      ...[seen('fine', 'off', { fit: 'no-subject', time: NOON + 1 }), seen('', 'on')],
    ];
    const orders = ['both', 'forged', 'outside', 'fine', ''].map((subject) => order(subject, 2));
    await database.add(batch(exposures, orders));

    const totals = await database.totals(QUERY);
    expect(totals).toMatchObject({ inSeveralVariants: 2, impossible: 1, withoutSubject: 2 });
    expect(arms(totals)).toEqual({ on: [1, 1, 1, 2, 4] });
  });

  it('counts a repeat once, with the best trust and fit that it came with', async () => {
    const database = open(await newPlace());
    const trusted = async () => arms(await database.totals({ ...QUERY, isTrustedOnly: true }));
    const misfit = seen('ann', 'on', { fit: 'impossible' });
    await database.add(batch([misfit, seen('ann', 'on')], [order('ann', 3), order('ann', 3)]));
    expect(await trusted()).toEqual({});

    await database.add(batch([misfit], [], { isTrusted: true }));
    expect(await trusted()).toEqual({ on: [1, 0, 0, 0, 0] });
    await database.add(batch([], [order('ann', 3)], { isTrusted: true }));
    await database.add(batch([misfit], [order('ann', 3)]));
    expect(await trusted()).toEqual({ on: [1, 1, 1, 3, 9] });
    expect(await readCount(database)).toBe(1);
  });

  it('gives the same figures whatever the order and the repeats of batches', async () => {
    const database = open(await newPlace());
    const subject = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h');
    const exposure = fc.record({
      key: fc.constant('checkout'),
      viewer: subject,
      time: fc.constantFrom(NOON, NOON + 1, NOON + DAY),
      result: fc.constantFrom('on', 'on', 'on', 'off'),
      fit: fc.constantFrom('possible', 'possible', 'impossible', 'no-subject', undefined),
    });
    const conversion = fc
      .tuple(subject, fc.constantFrom(0.1, 0.2, 0.3, 1e17, -1e17))
      .map(([id, total]) => order(id, total));
    const batches = fc.array(
      fc.record({
        isTrusted: fc.boolean(),
        exposures: fc.array(exposure),
        conversions: fc.array(conversion),
      }),
      { minLength: 2, maxLength: 4 },
    );
    let environments = 0;
    const figuresAfter = async (arrivals: Omit<Batch, 'environment'>[]) => {
      const environment = `e${environments++}`;
      for (const arrival of arrivals) await database.add({ ...arrival, environment });
      return [
        await database.totals({ ...QUERY, environment }),
        await database.totals({ ...QUERY, environment, isTrustedOnly: true }),
        await database.reads(environment, 0),
      ];
    };
    await fc.assert(
      fc.asyncProperty(batches, async (all) => {
        expect(await figuresAfter([...all, all[1]].reverse())).toEqual(await figuresAfter(all));
      }),
      { seed: 16, numRuns: 12 },
    );
  });

  it('puts subjects in at most 60 spans by their first exposure', async () => {
    const database = open(await newPlace());
    const exposures = Array.from({ length: 600 }, (_, n) =>
      seen(`u${n}`, n % 2 ? 'on' : 'off', { time: NOON + n }),
    );
    const late = { time: NOON + 599 };
    await database.add(batch([...exposures, seen('u0', 'off', late)], [order('u0', 1, late)]));

    const { cohorts } = await database.totals(QUERY);
    expect(cohorts.map(({ until, variant, subjects }) => [until, variant, subjects])).toEqual(
      Array.from({ length: 120 }, (_, n) => [NOON + (n >> 1) * 10 + 9, n % 2 ? 'on' : 'off', 5]),
    );
    expect(cohorts[0].sums[0].sum).toBe(1);
  });

  it('counts reads by flag, UTC day and result', async () => {
    const database = open(await newPlace());
    const midnight = NOON + DAY / 2;
    await database.add(
      batch([
        seen('a', 'on', { time: NOON - 1 }),
        seen('a', 'on'),
        seen('b', 'on', { time: midnight - 1, fit: undefined }),
        seen('a', 'on', { time: midnight }),
        seen('', '7', { key: 'limit', fit: undefined }),
      ]),
    );
    const limit = { key: 'limit', day: midnight - DAY, result: '7', count: 1, lastRead: NOON };
    expect(await database.reads('live', NOON)).toEqual([
      { key: 'checkout', day: midnight - DAY, result: 'on', count: 2, lastRead: midnight - 1 },
      { key: 'checkout', day: midnight, result: 'on', count: 1, lastRead: midnight },
      limit,
    ]);
    expect(await database.reads('live', 0, 'limit')).toEqual([limit]);
    expect(await database.reads('test', 0)).toEqual([]);
  });

  it('keeps any text as it is, and any number finite', async () => {
    const database = open(await newPlace());
    const texts = ['a\0b', 'a\ud800', 'a\udc00', 'a\ufffdd800', `'"\\$1?1;--`, '😀', '007', '[1]'];
    const long = Array.from({ length: 3000 }, (_, n) => String.fromCharCode(0x4e00 + n)).join('');
    for (const text of texts) {
      const id = { environment: text, key: text };
      const exposures = [text, long, `${long}!`].map((viewer) => seen(viewer, text, { key: text }));
      const conversions = [
        order(text, 0, { name: text, numbers: { [text]: 1e-300 } }),
        order(long, 0, { name: text, numbers: { [text]: Number.MAX_VALUE } }),
      ];
      await database.add(batch(exposures, conversions, { environment: text }));

      const metrics = [{ conversion: text, field: text }];
      const figures = arms(await database.totals({ ...QUERY, ...id, metrics }))[text];
      expect(figures.map((figure) => Number(figure.toPrecision(9)))).toEqual([3, 1e100, 1e200]);
      expect(await database.reads(text, 0)).toMatchObject([{ key: text, result: text, count: 3 }]);
      expect([...(await database.conversionNames(text))]).toEqual([[text, [text]]]);
      const run = { number: 1, signature: text, startedAt: 0 };
      expect(await database.startRun(id, run)).toEqual(run);
    }
  });

  it('deletes old events, however many, and forgets their names', async () => {
    const database = open(await newPlace());
    const many = Array.from({ length: 12_000 }, (_, n) =>
      seen(`u${n}`, 'on', { time: n % 1000 ? NOON - 1 : NOON }),
    );
    const old = order('u0', 1, { name: 'old', time: NOON - 1 });
    await database.add(
      batch(many, [old, order('u0', 1), order('', 0, { name: 'bare', numbers: {}, subjects: [] })]),
    );
    expect((await database.conversionNames('live')).size).toBe(3);

    await database.deleteBefore(NOON);
    expect(await readCount(database)).toBe(12);
    expect(Object.fromEntries(await database.conversionNames('live'))).toEqual({
      bare: [],
      order: ['total'],
    });
  });

  it('lets instances start at once, agree on a run, and add batches that overlap', async () => {
    const place = await newPlace();
    const instances = [open(place), open(place), open(place)];
    const runs = await Promise.all(
      instances.map((one, n) =>
        one.startRun(EXPERIMENT, { number: 1, signature: `s${n}`, startedAt: 0 }),
      ),
    );
    expect(runs).toEqual([runs[0], runs[0], runs[0]]);

    const exposures = Array.from({ length: 1500 }, (_, n) => seen(`u${n}`, 'on'));
    const orders = exposures.map(({ viewer }) => order(viewer, 2));
    await Promise.all(
      instances.flatMap((one) => [
        one.add(batch(exposures, orders)),
        one.add(batch([...exposures].reverse(), [...orders].reverse(), { isTrusted: true })),
        one.deleteBefore(NOON),
      ]),
    );
    for (const one of instances) {
      expect(arms(await one.totals(QUERY))).toEqual({ on: [1500, 1500, 1500, 3000, 6000] });
    }
  });

  it('remembers the latest run and its rollback after it is closed', async () => {
    const place = await newPlace();
    const database = open(place);
    expect(await database.latestRun(EXPERIMENT)).toBeUndefined();
    const second = { number: 2, signature: 'b', startedAt: NOON };
    await database.startRun(EXPERIMENT, second);
    expect(await database.startRun(EXPERIMENT, { ...second, number: 1 })).toEqual(second);
    const rollback = { at: NOON + 5, reason: 'errors rose' };
    await database.markRolledBack(EXPERIMENT, 2, rollback);
    await database.close();

    await expect(database.latestRun(EXPERIMENT)).rejects.toThrow('it is closed');
    expect(await open(place).latestRun(EXPERIMENT)).toEqual({ ...second, rollback });
  });

  it('keeps nothing of a batch that fails, and carries on', async () => {
    const place = await newPlace();
    const database = open(place);
    await database.add(batch([seen('ann', 'on')]));
    await execute(place, 'ALTER TABLE flagline_conversions RENAME TO away');
    const next = batch([seen('bob', 'on')], [order('bob', 1)]);
    const others = ['cy', 'dee', 'eve'].map((viewer) => batch([seen(viewer, 'on')]));
    const outcomes = await Promise.allSettled([...others, next].map(database.add));
    expect(outcomes.map(({ status }) => status === 'fulfilled')).toEqual([true, true, true, false]);
    expect(await readCount(database)).toBe(4);

    await execute(place, 'ALTER TABLE away RENAME TO flagline_conversions');
    await database.add(next);
    expect(await readCount(database)).toBe(5);
  });

  it('refuses the tables of a later release', async () => {
    const place = await newPlace();
    await open(place).add(batch([]));
    await execute(place, 'UPDATE flagline_schema SET version = 2');
    await expect(open(place).add(batch([seen('ann', 'on')]))).rejects.toThrow(
      'its tables have version 2, and this release knows only version 1. Run: npm install ngx-flagline@latest',
    );
  });
}

describe('events in SQLite', () => {
  behavesAsEventDatabase(
    async () => join(newPath(), 'in', 'a new folder.db'),
    async (path, text) => {
      const file = new Sqlite(path);
      file.exec(text);
      file.close();
    },
  );

  it('says once that a file is no database, and works when it is gone', async () => {
    const [path, logged] = [newPath(), [] as string[]];
    writeFileSync(path, 'some other file, which is long enough to have a header');
    const database = open(path, logged);
    const failure = `The event database ${path} cannot be used: file is not a database`;
    await expect(readCount(database)).rejects.toThrow(failure);
    await expect(readCount(database)).rejects.toThrow(failure);

    rmSync(path);
    expect(await readCount(database)).toBe(0);
    expect(logged).toEqual([failure, `The event database ${path} works again.`]);
  });
});

describeWithPostgres('events in PostgreSQL', (server) => {
  behavesAsEventDatabase(server.createDatabase, queryPostgres);

  it('rejects while the server is away, and has lost nothing when it is back', async () => {
    const url = await server.createDatabase();
    const database = open(url);
    await database.add(batch([seen('ann', 'on')]));
    expect(await readCount(database)).toBe(1);
    await server.crash();
    try {
      await expect(database.add(batch([seen('bob', 'on')]))).rejects.toThrow('cannot be used');
    } finally {
      await server.restart();
    }
    expect(await readCount(database)).toBe(1);
  }, 120_000);
});

describe('the place of the events', () => {
  it('gives up on a server that never answers, and does not show its password', async () => {
    const sockets: Socket[] = [];
    const silent = createServer((socket) => sockets.push(socket));
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    cleanUps.push(
      () => silent.close(),
      () => sockets.forEach((socket) => socket.destroy()),
    );
    const host = `127.0.0.1:${(silent.address() as AddressInfo).port}`;
    const database = open(`postgres://ann:secret@${host}/shop?password=secret`);

    expect(database.name).toBe(`postgres://${host}/shop`);
    await expect(readCount(database)).rejects.toThrow('timeout');
  });

  it.each([
    ['postgres://ann:1/secret@127.0.0.1/shop', 'percent-encode the password'],
    ['postgres://ann:a#secret@127.0.0.1/shop', 'percent-encode the password'],
    ['mysql://ann:secret@127.0.0.1/shop', "give a SQLite file's path, or a postgres:// URL"],
    [':memory:', "give a SQLite file's path"],
    ['', "give a SQLite file's path"],
  ])('refuses "%s"', async (place, remedy) => {
    const logged: string[] = [];
    await expect(readCount(open(place, logged))).rejects.toThrow(remedy);
    expect(logged).toEqual([expect.not.stringContaining('secret')]);
  });
});
