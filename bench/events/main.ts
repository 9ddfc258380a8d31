import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findPostgres, queryPostgres, startPostgres } from '../../scripts/process/postgres';
import { atLeast, atMost, inTurns, report } from '../measure';
import { BareDatabase, barePostgres, bareSqlite } from './bare-database';
import { serve, Served } from './served';
import { BATCH_SIZE, FLAG_FILE, harmfulBatch, shopBatches } from './shoppers';

const SUBJECTS = Number(process.env['BENCH_SUBJECTS'] ?? 1_000_000);
const SENDERS = 4;
const INTAKE_ROUNDS = 9;
const RESULTS_ROUNDS = 3;
const LONGEST_WAIT_MS = 50;
const LONGEST_ROLLBACK_MS = 10_000;
/** A guard first looks a second after a change. */
const FIRST_LOOK_BEGUN_MS = 1100;

const batches = shopBatches(SUBJECTS);
const bodies = batches.map((batch) => Buffer.from(JSON.stringify(batch)));

/** Each call stores the next share of the batches, and gives its events a second. */
function inShares(store: (index: number) => Promise<void>): () => Promise<number> {
  let [round, next] = [0, 0];
  return async () => {
    const end = Math.ceil((batches.length * ++round) / (INTAKE_ROUNDS + 1));
    const events = batches.slice(next, end).reduce((sum, { length }) => sum + length, 0);
    const keepStoring = async (): Promise<void> => {
      while (next < end) await store(next++);
    };
    const elapsed = await timed(() => Promise.all(Array.from({ length: SENDERS }, keepStoring)));
    return events / (elapsed / 1000);
  };
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

async function compareIntake(name: string, served: Served, bare: BareDatabase): Promise<number[]> {
  const waits: number[] = [];
  const sendShare = inShares((index) => served.send(bodies[index]));
  const rates = await inTurns(
    {
      'POST /events': () => served.evaluateDuring(sendShare(), waits),
      'Bare inserts': inShares((index) => bare.insert(batches[index])),
    },
    INTAKE_ROUNDS,
  );
  report(
    `${name}: events of ${SUBJECTS.toLocaleString('en')} subjects, in batches of ${BATCH_SIZE}`,
    'a second',
    rates,
    atLeast('Of the bare rate', rates['POST /events'] / rates['Bare inserts'], 1 / 2),
  );
  return waits;
}

async function compareResults(name: string, served: Served, bare: BareDatabase): Promise<number[]> {
  const waits: number[] = [];
  const results = async (): Promise<void> => assert.equal(await served.subjects(), SUBJECTS);
  const bareJoin = async (): Promise<void> => {
    const [first, second] = await bare.join();
    assert.equal(Number(first.subjects) + Number(second.subjects), SUBJECTS);
  };
  const times = await inTurns(
    {
      'Results of 3 metrics': () => served.evaluateDuring(timed(results), waits),
      'One bare join': () => timed(bareJoin),
    },
    RESULTS_ROUNDS,
  );
  report(
    `${name}: results`,
    'ms',
    times,
    atMost('Of the bare join', times['Results of 3 metrics'] / times['One bare join'], 2),
  );
  return waits;
}

/** The worst case: the errors come just after the guard has begun a query, and wait for its next. */
async function timeRollback(name: string, served: Served): Promise<void> {
  const errors = Buffer.from(JSON.stringify(harmfulBatch(batches)));
  await served.allowRollback();
  await sleep(FIRST_LOOK_BEGUN_MS);
  assert.ok(!(await served.isSwitchedOff()), 'It was rolled back before any harm.');
  const elapsed = await timed(async () => {
    const giveUpAt = Date.now() + 10 * LONGEST_ROLLBACK_MS;
    await served.send(errors);
    while (!(await served.isSwitchedOff())) {
      assert.ok(Date.now() < giveUpAt, 'It was not rolled back.');
      await sleep(50);
    }
  });
  report(
    `${name}: a rollback`,
    'ms',
    { 'From the errors to the flag off': elapsed },
    within(elapsed, LONGEST_ROLLBACK_MS),
  );
}

function within(elapsed: number, goal: number): string {
  return `Goal within ${goal.toLocaleString('en')} ms, ${elapsed <= goal ? 'met' : 'MISSED'}`;
}

function reportWaits(name: string, waits: Record<string, number[]>): void {
  const slow = Object.entries(waits).map(
    ([when, all]) => [when, all.sort((a, b) => a - b)[Math.floor(all.length * 0.99)]] as const,
  );
  report(
    `${name}: a flag evaluation, 99th percentile`,
    'ms',
    Object.fromEntries(slow),
    within(Math.max(...slow.map(([, wait]) => wait)), LONGEST_WAIT_MS),
  );
}

async function measure(
  name: string,
  place: string,
  bare: BareDatabase,
  settle?: () => Promise<void>,
): Promise<void> {
  const flagFile = join(folder, `${name}.json`);
  writeFileSync(flagFile, FLAG_FILE);
  const served = await serve(flagFile, place);
  try {
    const idle: number[] = [];
    await served.evaluateDuring(sleep(500), []);
    await served.evaluateDuring(sleep(2000), idle);
    const intake = await compareIntake(name, served, bare);
    await settle?.();
    const results = await compareResults(name, served, bare);
    reportWaits(name, { Idle: idle, 'During intake': intake, 'During results': results });
    await timeRollback(name, served);
  } finally {
    await served.stop();
    await bare.close();
  }
}

async function measurePostgres(): Promise<void> {
  const server = await startPostgres();
  try {
    const url = await server.createDatabase();
    // Otherwise autovacuum would do this in the middle of someone's turn.
    const settle = (): Promise<void> => queryPostgres(url, 'VACUUM ANALYZE');
    await measure('PostgreSQL', url, await barePostgres(url), settle);
  } finally {
    await server.remove();
  }
}

const folder = mkdtempSync(join(tmpdir(), 'flagline-bench-'));
try {
  await measure('SQLite', join(folder, 'events.db'), bareSqlite(join(folder, 'bare.db')));
  if (findPostgres()) await measurePostgres();
  else console.log('\nPostgreSQL is left out, since it is not installed.');
} finally {
  rmSync(folder, { recursive: true });
}
