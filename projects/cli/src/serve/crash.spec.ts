import fc from 'fast-check';
import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../../../server/spec-support/eventually';
import { project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';

const WRITES = 200;

type Server = Awaited<ReturnType<typeof serve>>;

async function wholeLog(api: Server['api']) {
  const entries = [];
  for (let next: number | undefined = 1e9; next;) {
    const { body } = await api('GET', `audit?limit=500&before=${next}`);
    entries.push(...body.entries);
    next = body.next;
  }
  return entries.reverse();
}

/** Ids count up from 1, each entry follows from the one before, and together they give the flags. */
async function expectLogInStep({ api, values }: Server) {
  const replayed: Record<string, unknown> = {};
  const breaks = (await wholeLog(api)).filter(({ id, who, key, before, after }, index) => {
    const follows = id === index + 1 && who === 'admin' && before === replayed[key];
    replayed[key] = after;
    return !follows;
  });
  expect(breaks).toEqual([]);
  await eventually(async () => expect(await values()).toEqual(replayed));
}

it.each([
  ['one writer', 1, 20],
  ['two writers, of which one goes on', 2, 10],
])(
  'loses no acknowledged write to SIGKILL, and keeps the audit log in step, with %s',
  async (_, writers, rounds) => {
    const { folder, read } = project({ 'flags.json': '{\n  // kept\n  "flags": {}\n}\n' });
    const moments = fc.sample(fc.tuple(fc.nat(WRITES / writers - 20), fc.nat(6)), {
      seed: 1,
      numRuns: rounds,
      unbiased: true,
    });
    const servers = await Promise.all(Array.from({ length: writers }, () => serve(folder)));
    let interrupted = 0;

    for (const [round, [afterAnswers, afterMs]] of moments.entries()) {
      const victim = round % writers;
      const acknowledged: string[] = [];
      const failed: number[] = [];
      const kill = () => sleep(afterMs).then(() => servers[victim].stop('SIGKILL'));
      let killed = afterAnswers ? undefined : kill();
      await Promise.all(
        Array.from({ length: WRITES }, async (_, index) => {
          const reply = await servers[index % writers]
            .api('PUT', `flags/f${index}`, round + 2)
            .catch(() => undefined);
          if (!reply || reply.status >= 300) failed.push(index);
          else if (acknowledged.push(`f${index}`) === afterAnswers) killed = kill();
        }),
      );
      expect(await killed).toEqual([null, 'SIGKILL']);
      expect(failed.filter((index) => index % writers !== victim)).toEqual([]);
      if (failed.length) interrupted++;

      expect(read('flags.json')).toContain('// kept');
      servers[victim] = await serve(folder);
      const values = await servers[victim].values();
      expect(acknowledged.filter((key) => values[key] !== round + 2)).toEqual([]);
      await expectLogInStep(servers[victim]);
    }
    expect(interrupted).toBeGreaterThan(rounds * 0.75);
    await servers[0].api('PUT', 'flags/last', 2);
    await eventually(() =>
      expect(readdirSync(folder)).toEqual(['flags.json', 'flags.json.audit.jsonl']),
    );
  },
  600_000,
);

it('goes on without a writer that stalls with the lock, and loses nothing when that wakes', async () => {
  const { folder, read } = project({ 'flags.json': { flags: {} } });
  const [stalling, other] = await Promise.all([serve(folder), serve(folder)]);
  const keys: string[] = [];
  const put = async ({ api }: Server) => {
    const key = `f${keys.length}`;
    keys.push(key);
    expect((await api('PUT', `flags/${key}`, 2)).status).toBe(201);
  };
  const inLock = () =>
    readdirSync(folder, { recursive: true }).some((name) =>
      /\.lock.+(next|entries)$/.test(`${name}`),
    );

  for (let stalls = 0; stalls < 6;) {
    const writing = put(stalling);
    await sleep(keys.length % 12);
    stalling.stop('SIGSTOP');
    // A process that has yet to stop may remove a folder while it is being listed.
    if (await eventually(inLock)) {
      stalls++;
      await put(other);
      await put(other);
    }
    stalling.stop('SIGCONT');
    await writing;
  }
  expect(Object.keys(JSON.parse(read('flags.json')).flags).sort()).toEqual(keys.sort());
  await expectLogInStep(other);
}, 600_000);

it('opens a version 1 log, less an unfinished line and a write that never reached the file', async () => {
  const entry = (id: number, after: number) =>
    `{"version":1,"id":${id},"who":"admin","when":"2026-12-01T00:00:00.000Z","key":"a","after":${after}}\n`;
  const { folder } = project({
    'flags.json': { a: 1 },
    'flags.json.audit.jsonl': entry(1, 1) + entry(2, 2),
    '.flags.json.pending-2': { a: 2 },
  });
  appendFileSync(join(folder, 'flags.json.audit.jsonl'), '{"version":1,"id":3,"wh');
  const { api } = await serve(folder);
  await api('PUT', 'flags/a', 3);
  expect((await wholeLog(api)).map(({ id, after }) => [id, after])).toEqual([
    [1, 1],
    [2, 3],
  ]);
});
