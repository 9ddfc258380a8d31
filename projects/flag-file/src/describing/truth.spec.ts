import fc from 'fast-check';
import { Evaluation, FlagSet } from 'ngx-flagline/internal/core';
import { describeChanges, FlagFile, flagSummaries, openFlagFile } from '../internal-api';
import { CONTEXTS, edits, KEYS, NOW, TIMES } from './spec-support/flag-files';

const open = (document: object): FlagFile => openFlagFile('flags.json', JSON.stringify(document));

const resultsOf = (flags: FlagSet, key: string, times: readonly number[]): Evaluation[] =>
  times.flatMap((time) => CONTEXTS.map((context) => flags.evaluate(key, context, time)));

function defaultOf(document: object, key: string): unknown {
  const flag = (document as { flags: Record<string, Record<string, never>> }).flags[key];
  return flag?.['variants']?.[flag['default']];
}

it('reports every difference that the evaluator shows, and every gain as widening', () => {
  let narrowings = 0;
  fc.assert(
    fc.property(edits, (documents) => {
      const [before, after] = documents.map(open);
      const changes = describeChanges(before, after, ['production'], NOW);
      const sets = [before.read(), after.read()];
      for (const key of KEYS) {
        const [old, current] = sets.map((flags) => resultsOf(flags, key, TIMES));
        const fallbacks = [false, undefined, defaultOf(documents[1], key)];
        const moved = current.filter(
          ({ value, enabled }, index) =>
            value !== old[index].value || enabled !== old[index].enabled,
        );
        if (!moved.length) continue;
        const change = changes.find((each) => each.key === key);
        expect(change?.summary).toMatch(/^In production, [abc] (?!.*(undefined|NaN|Invalid)).*\.$/);
        const isGain = moved.some(({ value, enabled }) => enabled || !fallbacks.includes(value));
        const isBareDefault = moved.every(({ reason }) => reason === 'DISABLED');
        if (isGain && !isBareDefault) expect(change).toMatchObject({ widens: true });
        if (!change!.widens) narrowings++;
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(narrowings).toBeGreaterThan(100);
});

it('gives a reach that the evaluator never contradicts, and no change for the same file', () => {
  fc.assert(
    fc.property(edits, ([document]) => {
      const file = open(document);
      const flags = file.read();
      const summaries = flagSummaries(file, flags, 'production', NOW);
      for (const key of KEYS) {
        const { reach } = summaries(key);
        const results = resultsOf(flags, key, [NOW]);
        const isAllOn = results.every(({ enabled }) => enabled);
        if (reach === 'nobody') expect(results.filter(({ enabled }) => enabled)).toEqual([]);
        if (reach === 'everyone' && !isAllOn)
          expect([...new Set(results.map(({ value }) => value))]).toEqual([
            expect.not.stringMatching(/^on$/),
          ]);
        if (reach === 'everyone') expect(results.map(({ value }) => value)).not.toContain(false);
      }
      expect(describeChanges(file, open(document), ['production'], NOW)).toEqual([]);
    }),
    { seed: 2, numRuns: 400 },
  );
});
