import assert from 'node:assert/strict';
import { ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../scripts/package/manifest';
import { flaglineFile } from '../evaluation/flagline';
import { germansFrom } from '../evaluation/workload';
import { atLeast, inTurns, report } from '../measure';
import { largeFile, timeKillSwitch } from './kill-switch';
import { nextEvent, openStreams, requestRate } from './load';

const TOKEN = 'bench';
const STREAMS = 2000;
const children: ChildProcess[] = [];

async function start(...args: string[]): Promise<{ url: string; child: ChildProcess }> {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, FLAGLINE_TOKEN: TOKEN },
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  children.push(child);
  return { child, url: JSON.parse((await once(child.stdout!, 'data'))[0]).url };
}

async function compareRates(url: string): Promise<void> {
  const context = { targetingKey: 'user-1', country: 'DE', age: 30 };
  const sample = await (
    await fetch(`${url}/ofrep/v1/evaluate/flags`, {
      method: 'POST',
      body: JSON.stringify({ context }),
    })
  ).text();
  assert.equal(JSON.parse(sample).flags.length, 100);
  const bare = await start(
    '--import',
    'tsx',
    join(import.meta.dirname, 'bare-server.ts'),
    `${sample.length}`,
  );
  const rates = await inTurns(
    { Flagline: () => requestRate(url), 'node:http, fixed body': () => requestRate(bare.url) },
    15,
  );
  report(
    'Bulk evaluation of 100 flags, half of them with rules',
    'a second',
    rates,
    atLeast('Of the bare rate', rates.Flagline / rates['node:http, fixed body'], 1 / 3),
  );
}

async function timeFanOut(url: string): Promise<void> {
  const sockets = await openStreams(url, STREAMS);
  let value = 0;
  const change = async (): Promise<number> => {
    const heard = Promise.all(sockets.map(nextEvent));
    const began = performance.now();
    const { ok } = await fetch(`${url}/api/flags/counter`, {
      method: 'PUT',
      body: `${++value}`,
      headers: { Authorization: `Bearer ${TOKEN}` },
    });
    assert.ok(ok);
    await heard;
    return performance.now() - began;
  };
  const times = await inTurns({ 'From the write to the last event': change }, 5);
  sockets.forEach((socket) => socket.destroy());
  report(
    'A change reaches 2,000 open streams',
    'ms',
    times,
    `Goal within 1,000 ms, ${Object.values(times)[0] <= 1000 ? 'met' : 'MISSED'}`,
  );
}

async function followMemory(url: string, child: ChildProcess): Promise<void> {
  const megabytes: Record<string, number> = {};
  for (let round = 1; round <= 12; round++) {
    (await openStreams(url, STREAMS)).forEach((socket) => socket.destroy());
    if (round % 4) continue;
    await sleep(1000);
    child.send('memory');
    megabytes[`After ${(round * STREAMS).toLocaleString('en')} streams`] =
      (await once(child, 'message'))[0] / 1e6;
  }
  const figures = Object.values(megabytes);
  report(
    'Live memory over repeated connects and disconnects',
    'MB',
    megabytes,
    `The last against the first: ${(figures[2] / figures[0]).toFixed(2)}×`,
  );
}

const folder = mkdtempSync(join(tmpdir(), 'flagline-bench-'));
try {
  const file = join(folder, 'flags.json');
  const specs = Array.from({ length: 100 }, (_, n) => ({
    key: `feature-${n}`,
    isOn: true,
    conditions: n % 4 ? undefined : germansFrom(18),
    percent: n % 2 ? undefined : 50,
  }));
  writeFileSync(file, flaglineFile(specs));
  const probe = ['--expose-gc', '--import', join(import.meta.dirname, 'report-memory.mjs')];
  const serve = [...probe, join(ROOT, 'dist/cli/flagline.js'), 'serve', '--port', '0', '--json'];
  const { url, child } = await start(...serve, file);
  await compareRates(url);
  await timeFanOut(url);
  await followMemory(url, child);

  const [large, text] = [join(folder, 'large.json'), largeFile()];
  writeFileSync(large, text);
  await timeKillSwitch((await start(...serve, large)).url, TOKEN, text);
} finally {
  children.forEach((child) => child.kill('SIGKILL'));
  rmSync(folder, { recursive: true });
}
