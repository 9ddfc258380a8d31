import { readFlags } from 'ngx-flagline/core';
import assert from 'node:assert/strict';
import { atLeast, inTurns, report } from '../measure';
import { flagd } from '../peers/evaluators/flagd';
import { growthbook } from '../peers/evaluators/growthbook';
import { unleash } from '../peers/evaluators/unleash';
import { bareLookUp } from './bare-look-up';
import { flagline } from './flagline';
import { WORK } from './work';
import { asParsed, Evaluator, FlagSpec, hasRule, isEligible, USERS } from './workload';

const LIBRARIES: Record<string, (specs: readonly FlagSpec[]) => Evaluator> = {
  Flagline: flagline,
  'unleash-client': unleash,
  'flagd-core': flagd,
  GrowthBook: growthbook,
};
const FLOOR = 'An object, with no library';
const SAMPLE_MS = 60;

/** A real app has many expressions, so the engine cannot specialise Flagline's code for one. */
function exerciseOtherRules(): void {
  const sources = [
    "user.plan === 'pro'",
    'cart.total > 5 || user.beta',
    "app.os !== 'ios' && app.build >= 7",
    "user.email.endsWith('.org') && !region",
    "['a'].includes(team.name)",
    'a.b === 1 && a.c >= 2 && a.d',
  ];
  const flags = readFlags(
    Object.fromEntries(
      sources.map((when, n) => [
        `f${n}`,
        { rules: [{ users: ['x'] }, { groups: ['y'] }, { when, rollout: 10 }] },
      ]),
    ),
  );
  for (let n = 0; n < 20_000; n++) {
    flags.evaluateAll({
      user: { id: `${n}`, plan: 'pro', email: 'a.org', [`extra${n % 8}`]: 1 },
      cart: { total: 9 },
      app: { os: 'web', build: 8 },
      team: { name: 'a' },
      a: { b: 1, c: 2, d: 3 },
    });
  }
}

/** Checks the library's answers, and gives a function that measures nanoseconds a call. */
function prepare(library: Evaluator, specs: readonly FlagSpec[]): () => number {
  const contexts = USERS.map((user) => library.contextFor(user));
  const keys = asParsed(USERS.map((_, n) => specs[n % specs.length].key));
  const answers = keys.map((key, n) => library.countEnabled([key], [contexts[n]]) === 1);
  const eligible = USERS.map((user, n) => isEligible(user, specs[n % specs.length]));
  const count = (list: boolean[]): number => list.filter(Boolean).length;
  // Each library has its own hash, so of a rollout only the share can be checked.
  assert.ok(answers.every((isOn, n) => !isOn || eligible[n]));
  assert.ok(
    Math.abs(count(answers) / count(eligible) - (specs[0].percent ?? 100) / 100) <=
      (specs[0].percent ? 0.07 : 0),
  );

  const expected = count(answers);
  return () => {
    const start = performance.now();
    let [passes, on] = [0, 0];
    do {
      on += library.countEnabled(keys, contexts);
      passes++;
    } while (performance.now() - start < SAMPLE_MS);
    const elapsed = performance.now() - start;
    assert.equal(on, passes * expected);
    return (elapsed * 1e6) / (passes * keys.length);
  };
}

exerciseOtherRules();
for (const { name, specs, goal } of WORK) {
  const isPlain = !specs.some(hasRule);
  const contestants = Object.entries({ ...LIBRARIES, ...(isPlain && { [FLOOR]: bareLookUp }) }).map(
    ([library, create]) => [library, prepare(create(specs), specs)] as const,
  );
  const figures = await inTurns(Object.fromEntries(contestants), specs[0].users ? 5 : 15);
  const peers = Object.keys(LIBRARIES).filter((library) => library !== 'Flagline');
  const ratio = Math.min(...peers.map((peer) => figures[peer])) / figures['Flagline'];
  report(
    name,
    'ns',
    figures,
    goal
      ? atLeast('Faster than the fastest peer', ratio, goal)
      : `Faster than the fastest peer: ${ratio.toFixed(2)}×`,
  );
}
