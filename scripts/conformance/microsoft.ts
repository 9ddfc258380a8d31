import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FlagSet, readFlags } from 'ngx-flagline/core';
import { microsoft } from 'ngx-flagline/formats';
import { Case } from './suite';

interface PublishedCase {
  readonly FeatureFlagName: string;
  readonly Inputs: { User?: string; Groups?: string[] };
  readonly IsEnabled: { Result?: string; Exception?: string };
  readonly Variant: { Result?: { Name?: string; ConfigurationValue: unknown } | null };
}

const TESTS = '.tests.json';
// The cases take "now" to lie between the years 2023 and 3023.
const NOW = Date.UTC(2027, 0, 1);

/** Microsoft's cases: each `microsoft/NAME.tests.json` is about the flags in `NAME.sample.json`. */
export function microsoftCases(folder: string): Case[] {
  const read = (file: string): Buffer => readFileSync(join(folder, 'microsoft', file));
  const files = readdirSync(join(folder, 'microsoft')).filter((file) => file.endsWith(TESTS));
  return files.flatMap((file) => {
    const flags = readFlags(read(file.replace(TESTS, '.sample.json')), { format: microsoft });
    const cases: PublishedCase[] = JSON.parse(new TextDecoder().decode(read(file)));
    return cases.map((published, index) => ({
      name: `${file}[${index}] ${published.FeatureFlagName}`,
      check: () => check(flags, published),
    }));
  });
}

function check(flags: FlagSet, published: PublishedCase): void {
  const { FeatureFlagName: key, Inputs, IsEnabled, Variant } = published;
  const user = { id: Inputs.User, groups: Inputs.Groups };
  const { enabled, variant, value } = flags.evaluate(key, { user }, NOW);
  const problems = flags.problems.filter((problem) => problem.key === key);
  if (IsEnabled.Exception) {
    assert.equal(enabled, false);
    assert.ok(
      problems.some(({ severity }) => severity === 'error'),
      'no error names the flag',
    );
    return;
  }
  assert.deepEqual(problems, []);
  assert.ok(flags.keys.includes(key), 'the flag is missing');
  assert.equal(String(enabled), IsEnabled.Result);
  if (!Variant.Result) return assert.equal(variant, undefined);
  assert.deepEqual(value, Variant.Result.ConfigurationValue);
  if (Variant.Result.Name) assert.equal(variant, Variant.Result.Name);
}
