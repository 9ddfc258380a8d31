import { readFlags } from 'ngx-flagline/core';
import assert from 'node:assert/strict';
import { flaglineFile } from '../evaluation/flagline';
import { FlagSpec, germansFrom } from '../evaluation/workload';
import { atLeast, inTurns, milliseconds, report } from '../measure';
import { FlagdCore, flagdFile } from '../peers/evaluators/flagd';

const collectGarbage = globalThis.gc!;
// No two rules are alike, so nothing can be gained by remembering one.
const specs = (length: number): FlagSpec[] =>
  Array.from({ length }, (_, n) => ({
    key: `flag-${n}`,
    isOn: true,
    conditions: germansFrom(n),
    percent: 50,
  }));

function timed(read: () => void): () => number {
  return () => {
    collectGarbage();
    return milliseconds(read);
  };
}

function flaglineReading(text: string, count: number): () => number {
  return timed(() => {
    const { keys, problems } = readFlags(text);
    assert.deepEqual([keys.length, problems.length], [count, 0]);
  });
}

function retainedBytes(text: string): number {
  collectGarbage();
  const before = process.memoryUsage().heapUsed;
  const flags = readFlags(text);
  collectGarbage();
  const after = process.memoryUsage().heapUsed;
  assert.ok(flags.keys.length);
  return after - before;
}

/** Every flag requires both flags of the layer below, in stacks 50 deep. */
function webOfPrerequisites(count: number): string {
  const flags = Array.from({ length: count }, (_, n) => [
    `f${n}`,
    n % 100 < 2 ? true : { requires: [`f${n - 2}`, `f${(n - 2) ^ 1}`] },
  ]);
  return JSON.stringify({ flags: Object.fromEntries(flags) });
}

const files = Object.fromEntries(
  [1000, 10_000, 25_000, 50_000].map((count) => [count, flaglineFile(specs(count))]),
);
const peerFile = flagdFile(specs(10_000));

const times = await inTurns(
  {
    Flagline: flaglineReading(files[10_000], 10_000),
    'flagd-core': timed(() =>
      assert.equal(new FlagdCore().setConfigurations(peerFile).length, 10_000),
    ),
    'Flagline, 1,000 flags': flaglineReading(files[1000], 1000),
  },
  9,
);
const growth = `10,000 against 1,000: ${(times.Flagline / times['Flagline, 1,000 flags']).toFixed(1)}×`;
report(
  'Reading 10,000 flags with rules, validated',
  'ms',
  times,
  `${atLeast('Faster than flagd-core', times['flagd-core'] / times.Flagline, 5)}. ${growth}`,
);

// The smallest file is left out, since its size is within the collector's noise.
const perFlag = Object.entries(files)
  .slice(1)
  .map(([count, text]) => [`${count} flags`, retainedBytes(text) / Number(count)] as const);
report(
  'Memory kept for each flag',
  'bytes',
  Object.fromEntries(perFlag),
  `The largest file against the smallest: ${(perFlag[2][1] / perFlag[0][1]).toFixed(2)}×`,
);

const decideAll = (count: number): (() => number) => {
  const text = webOfPrerequisites(count);
  return timed(() =>
    assert.ok([...readFlags(text).evaluateAll().values()].every(({ enabled }) => enabled)),
  );
};
const webs = await inTurns(
  { '5,000 flags': decideAll(5000), '50,000 flags': decideAll(50_000) },
  9,
);
report(
  'Reading and deciding a web of prerequisites',
  'ms',
  webs,
  `50,000 against 5,000: ${(webs['50,000 flags'] / webs['5,000 flags']).toFixed(1)}×`,
);
