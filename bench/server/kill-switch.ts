import { readFlags } from 'ngx-flagline/core';
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { atMost, inTurns, milliseconds, report } from '../measure';

const FLAGS = 10_000;
/** Work that a write leaves for later still counts. */
const AFTERMATH_MS = 300;

/** Each flag has notes and two rules, as in a file that a team keeps. */
export function largeFile(): string {
  const flags = Array.from({ length: FLAGS }, (_, n) => [
    `feature-${n}`,
    {
      description: `Feature ${n}`,
      owner: 'shop',
      rules: [
        { users: [`user-${n}`] },
        { when: `user.country === 'DE' && user.age >= ${n % 60}`, rollout: 50 },
      ],
    },
  ]);
  return JSON.stringify({ version: 1, flags: Object.fromEntries(flags) }, null, 2);
}

/** Compares the longest wait for an evaluation during a write with one read of the file. */
export async function timeKillSwitch(url: string, token: string, text: string): Promise<void> {
  let round = 0;
  const evaluate = async (key: string): Promise<{ value: unknown }> => {
    const body = JSON.stringify({ context: { targetingKey: key.replace('feature', 'user') } });
    return (await fetch(`${url}/ofrep/v1/evaluate/flags/${key}`, { method: 'POST', body })).json();
  };

  async function longestWait(): Promise<number> {
    const key = `feature-${round++}`;
    assert.equal((await evaluate(key)).value, true);
    let isOver = false;
    const writing = fetch(`${url}/api/flags/${key}`, {
      method: 'PATCH',
      body: '{"enabled":false}',
      headers: { Authorization: `Bearer ${token}` },
    })
      .then(() => sleep(AFTERMATH_MS))
      .finally(() => (isOver = true));
    let longest = 0;
    while (!isOver) {
      const began = performance.now();
      await evaluate(key);
      longest = Math.max(longest, performance.now() - began);
    }
    await writing;
    assert.equal((await evaluate(key)).value, false);
    return longest;
  }

  const [stall, read] = ['Longest wait for an evaluation', 'readFlags on the file'] as const;
  const times = await inTurns(
    { [stall]: longestWait, [read]: () => milliseconds(() => readFlags(text)) },
    11,
  );
  report(
    'A kill switch among 10,000 flags',
    'ms',
    times,
    atMost('Of the time to read them', times[stall] / times[read], 0.25),
  );
}
