import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Evaluation, readFlags } from 'ngx-flagline/core';
import { unleash } from 'ngx-flagline/formats';
import { Case } from './suite';

interface PublishedCase<Result> {
  readonly description: string;
  readonly toggleName: string;
  readonly context: { userId?: string; properties?: Record<string, unknown> };
  readonly expectedResult: Result;
}

interface Variant {
  readonly name: string;
  readonly enabled: boolean;
  readonly feature_enabled: boolean;
  readonly payload?: { type: string; value: string };
}

interface Specification {
  readonly state: object;
  readonly tests?: PublishedCase<boolean>[];
  readonly variantTests?: PublishedCase<Variant>[];
}

// The cases that give no time take "now" to be later than the dates in their files.
const NOW = Date.UTC(2027, 0, 1);

/** Unleash's client specification: each `unleash/*.json` holds a state and the cases about it. */
export function unleashCases(folder: string): Case[] {
  const files = readdirSync(join(folder, 'unleash')).filter((file) => /^\d.*\.json$/.test(file));
  return files.flatMap((file) => {
    const text = readFileSync(join(folder, 'unleash', file), 'utf8');
    const { state, tests = [], variantTests = [] }: Specification = JSON.parse(text);
    const flags = readFlags(state, { format: unleash });
    return [...tests, ...variantTests].map(
      ({ description, toggleName, context, expectedResult }) => {
        const { userId, properties, ...named } = context;
        const ours = { ...properties, ...named, user: { id: userId } };
        return {
          name: `${file} ${description}`,
          check: () => check(flags.evaluate(toggleName, ours, NOW), expectedResult),
        };
      },
    );
  });
}

function check({ enabled, variant, value }: Evaluation, expected: boolean | Variant): void {
  if (typeof expected === 'boolean') return assert.equal(enabled, expected);
  const { payload } = expected;
  assert.equal(enabled, expected.feature_enabled);
  assert.equal(variant, expected.enabled ? expected.name : undefined);
  if (!payload) return assert.equal(value ?? false, enabled);
  const isParsed = payload.type === 'number' || payload.type === 'json';
  assert.deepEqual(value, isParsed ? JSON.parse(payload.value) : payload.value);
}
