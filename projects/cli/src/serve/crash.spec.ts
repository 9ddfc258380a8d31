import fc from 'fast-check';
import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';

const WRITES = 200;

async function wholeLog(api: Awaited<ReturnType<typeof serve>>['api']) {
  const entries = [];
  for (let next: number | undefined = 1e9; next;) {
    const { body } = await api('GET', `audit?limit=500&before=${next}`);
    entries.push(...body.entries);
    next = body.next;
  }
  return entries.reverse();
}

it('loses no acknowledged write to SIGKILL, and keeps the audit log in step, 20 times over', async () => {
  const { folder, read } = project({ 'flags.json': '{\n  // kept\n  "flags": {}\n}\n' });
  const moments = fc.sample(fc.tuple(fc.nat(WRITES - 20), fc.nat(6)), {
    seed: 1,
    numRuns: 20,
    unbiased: true,
  });
  let server = await serve(folder);
  let interrupted = 0;

  for (const [round, [afterAnswers, afterMs]] of moments.entries()) {
    const { api, stop } = server;
    const acknowledged: string[] = [];
    const kill = () => sleep(afterMs).then(() => stop('SIGKILL'));
    let killed = afterAnswers ? undefined : kill();
    await Promise.allSettled(
      Array.from({ length: WRITES }, async (_, index) => {
        const { status } = await api('PUT', `flags/f${index}`, round + 2);
        if (status < 300 && acknowledged.push(`f${index}`) === afterAnswers) killed = kill();
      }),
    );
    expect(await killed).toEqual([null, 'SIGKILL']);
    if (acknowledged.length < WRITES) interrupted++;

    expect(read('flags.json')).toContain('// kept');
    server = await serve(folder);
    const values = await server.values();
    expect(acknowledged.filter((key) => values[key] !== round + 2)).toEqual([]);

    const replayed: Record<string, unknown> = {};
    const breaks = (await wholeLog(server.api)).filter(({ id, key, before, after }, index) => {
      const follows = id === index + 1 && before === replayed[key];
      replayed[key] = after;
      return !follows;
    });
    expect([breaks, replayed]).toEqual([[], values]);
    expect(readdirSync(folder).filter((name) => name.includes('pending'))).toEqual([]);
  }
  expect(interrupted).toBeGreaterThan(15);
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
